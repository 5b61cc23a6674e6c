import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputError } from '../../engine/diagnostic.ts';
import { besselJ, besselY } from '../../engine/expression/bessel.ts';
import { differentiate } from '../../engine/expression/differentiate.ts';
import { parseEquations } from '../../engine/expression/equations.ts';
import { evaluate } from '../../engine/expression/evaluate.ts';
import { parseExpression } from '../../engine/expression/parse.ts';

const valueFor = (text, scope = {}) => evaluate(parseExpression(text), scope);

function refusalOf(text) {
  try {
    parseExpression(text);
  } catch (error) {
    expect(error).toBeInstanceOf(InputError);
    const { span } = error.place;
    return { message: error.message, marked: span && text.slice(span.start, span.end) };
  }
  throw new Error(`${text} was accepted.`);
}

test.each([
  ['1 + 2*3', 7],
  ['-2^2', -4],
  ['2^3^2', 512],
  ['2^-1', 0.5],
  ['8/4/2', 1],
  ['1 - 2 - 3', -4],
  ['1.5e2 + .5 + 1.', 151.5],
  ['if(1 < 2, min(3, 4), 5)', 3],
  ['1 + 1 >= 2', 1],
  ['atan2(1, 1)*4', Math.PI],
  ['2 × 3 − 1 ÷ 4', 5.75],
  ['2**3·π', 8 * Math.PI],
  ['\u00a01e−3\t', 0.001],
])('%s is %d', (text, value) => expect(valueFor(text)).toBeCloseTo(value, 12));

test('words of JavaScript, and other alphabets, are ordinary names', () => {
  expect(valueFor('this + null + true + ν', { this: 1, null: 2, true: 3, ν: 4 })).toBe(10);
  expect(() => valueFor('constructor')).toThrow(/has no value/);
});

test.each([
  ['2x', '2x', /write 2\*x/],
  ['1 + 0,5', '0,5', /0\.5/],
  ['sqr(x)', 'sqr', /Did you mean “sqrt”/],
  ['ln(x)', 'ln', /Write log/],
  ['3*(1 + 2', '(', /never closed/],
  ['1 + 2)', ')', /closes nothing/],
  ['2*', '*', /missing after/],
  ['1 + min(1)', 'min(1)', /takes 2 arguments/],
  ['0 < x < 1', '<', /do not chain/],
  ['x²', '²', /x\^2/],
  ['a[0]', '[', /round brackets/],
  ['Math.PI', '.', /cannot stand/],
  ['', '', /empty/],
])('“%s” is refused at “%s”', (text, marked, message) => {
  expect(refusalOf(text)).toEqual({ marked, message: expect.stringMatching(message) });
});

test('the counter of a sum leaves alone what other names and operators in its term mean', () => {
  const scope = { dimension: 2, names: [], resolve: undefined };
  const rateFor = (text) => evaluate(parseEquations(text, scope)[0].rightSide, { x: 10, u: 5, u_x: 7 });
  expect(rateFor('a = x^2; u_t = sum(x, 1, 3, a)')).toBe(300);
  expect(rateFor('u_t = sum(x, 1, 2, dx(x*u))')).toBe(21);
  expect(valueFor('sum(n, 1, 2, n*sum(n, 1, 3, n))')).toBe(18);
  expect(refusalOf('sum(n, 1, 0/0, n)').message).toMatch(/two plain numbers/);
});

test('length, nesting and depth have limits', () => {
  expect(refusalOf('1+'.repeat(1e6)).message).toMatch(/limit is 2000/);
  expect(refusalOf(`${'('.repeat(41)}x${')'.repeat(41)}`).message).toMatch(/more than 40 deep/);
  expect(refusalOf(`${'x^'.repeat(900)}x`).message).toMatch(/limit is/);
});

test('any text is parsed or refused, and never crashes', () => {
  const piece = fc.constantFrom(...'1.e+-*/^()<=, x', 'sin', 'if', '**', '2e', 'π', '$', '"');
  const property = fc.property(fc.array(piece, { maxLength: 9 }), (pieces) => {
    try {
      parseExpression(pieces.join(''));
    } catch (error) {
      expect(error).toBeInstanceOf(InputError);
    }
  });
  fc.assert(property, { seed: 3, numRuns: 4000 });
});

test('derivatives agree with differences', () => {
  const { formula } = fc.letrec((tie) => ({
    formula: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom('x', 'y', '0.7', '2'),
      fc
        .tuple(tie('formula'), fc.constantFrom('+', '-', '*'), tie('formula'))
        .map((parts) => `(${parts.join(' ')})`),
      fc
        .tuple(
          fc.constantFrom(
            'sin(@)',
            'cos(@)',
            'tanh(@)',
            'atan(@)',
            'exp(sin(@))',
            'log(1 + (@)^2)',
            'sqrt(2 + cos(@))',
            '1/(1 + (@)^2)',
            'x^sin(@)',
            'atan2(@, 1 + x)',
          ),
          tie('formula'),
        )
        .map(([outer, inner]) => outer.replace('@', inner)),
    ),
  }));
  const property = fc.property(formula, (text) => {
    const at = (x) => valueFor(text, { x, y: 0.3 });
    const exact = evaluate(differentiate(parseExpression(text), 'x'), { x: 0.8, y: 0.3 });
    expect(exact).toBeCloseTo((at(0.8 + 1e-5) - at(0.8 - 1e-5)) / 2e-5, 5);
  });
  fc.assert(property, { seed: 4, numRuns: 300 });
});

test('Bessel functions keep their Wronskian', () => {
  for (const [n, x] of [
    [0, 0.01],
    [1, 2.5],
    [30, 10],
    [7, 300],
    [-3, 4],
  ]) {
    expect(
      ((besselJ(n + 1, x) * besselY(n, x) - besselJ(n, x) * besselY(n + 1, x)) * Math.PI * x) / 2,
    ).toBeCloseTo(1, 11);
  }
  expect(besselY(0, 1)).toBeCloseTo(0.08825696421567696, 14);
});
