import { InputError } from '../diagnostic.ts';
import { quote } from '../expression/wording.ts';
import type { Catalogue, ParameterDescription } from './catalogue.ts';
import type { GraphDocument, GraphGroup, GraphNode, GraphParameter, Numeric, Sheet } from './document.ts';
import { addGraphParameter, describeNode, nodeTitle, setNodeParameter } from './edits.ts';
import { isReservedName, lookUp, nameFrom, requireUsableName, unusedName } from './names.ts';
import { namesUsed, type Replacer, replaceInSheet } from './references.ts';
import {
  changeEverySheet,
  changeSheet,
  findNode,
  groupsUsedBy,
  groupType,
  pathsDownTo,
  sheetAt,
  splitPath,
  TOP,
} from './sheets.ts';

/** Moves the values that instances give one of a group's parameters to a new name, or with none drops them. */
function rekeyInstances(
  graph: GraphDocument,
  group: GraphGroup,
  name: string,
  newName?: string,
): GraphDocument {
  const rekeyed = (node: GraphNode): GraphNode => {
    if (node.type !== groupType(group) || !Object.hasOwn(node.parameters, name)) return node;
    const { [name]: value, ...others } = node.parameters;
    return { ...node, parameters: newName === undefined ? others : { ...others, [newName]: value } };
  };
  return changeEverySheet(graph, (sheet) => ({ ...sheet, nodes: sheet.nodes.map(rekeyed) }));
}

/** The groups used on `sheet` in which `name` still means the sheet's parameter. */
function groupsSeeing(graph: GraphDocument, sheet: Sheet, name: string): GraphGroup[] {
  const groups = graph.groups?.filter(
    ({ parameters }) => !parameters.some((parameter) => parameter.name === name),
  );
  return groupsUsedBy({ groups }, sheet);
}

/** Refuses a new name that already means something else where the old one is mentioned. */
function requireSameMeaning(
  sheets: Sheet[],
  outer: GraphParameter[],
  catalogue: Catalogue,
  name: string,
  newName: string,
): void {
  const refuse = (cause: string): never => {
    throw new InputError(cause, 'Choose another name.');
  };
  const nodes = sheets.flatMap((sheet) => sheet.nodes);
  const parameters = sheets.flatMap((sheet) => sheet.parameters);
  const isNamesake = (parameter: GraphParameter): boolean => parameter.name === newName;
  if (parameters.some(isNamesake)) refuse(`There is a parameter ${quote(newName)} already.`);
  const used = namesUsed(catalogue, nodes, parameters);
  if (outer.some(isNamesake) && used.has(name) && used.has(newName))
    refuse(`The group uses the parameter ${quote(newName)} from outside it.`);
  for (const node of nodes) {
    const description = describeNode(catalogue, node);
    const formulas = Object.entries(node.parameters).filter(([key]) =>
      description?.parameters.some(
        (own) => own.name === key && 'variables' in own && own.variables.includes(newName),
      ),
    );
    if (namesUsed(catalogue, [{ ...node, parameters: Object.fromEntries(formulas) }]).has(name))
      refuse(
        `${quote(nodeTitle(node, description))} has a variable ${quote(newName)} of its own, in a formula that uses this parameter.`,
      );
  }
}

/** Renames a parameter of the sheet at `path`, and every mention of it. */
export function renameGraphParameter(
  graph: GraphDocument,
  catalogue: Catalogue,
  path: string,
  index: number,
  newName: string,
): GraphDocument {
  const owner = sheetAt(graph, path);
  const name = owner?.parameters[index]?.name;
  if (owner === undefined || name === undefined || name === newName) return graph;
  requireUsableName(newName);
  const reached = new Set<Sheet>([owner, ...groupsSeeing(graph, owner, name)]);
  const outer = path === TOP ? [] : visibleParameters(graph, splitPath(path)[0]);
  requireSameMeaning([...reached], outer, catalogue, name, newName);
  // The name of a file stays whole, though the parameter's may be a part of it.
  const replace: Replacer = (used) =>
    used === name ? newName : graph.files?.find((file) => file.name === used)?.name;
  const renamed = changeEverySheet(graph, (sheet) => {
    if (!reached.has(sheet)) return sheet;
    const changed = replaceInSheet(sheet, catalogue, replace);
    if (sheet !== (owner as Sheet)) return changed;
    return {
      ...changed,
      parameters: changed.parameters.with(index, { ...changed.parameters[index], name: newName }),
    };
  });
  return 'format' in owner ? renamed : rekeyInstances(renamed, owner, name, newName);
}

export function removeGraphParameter(graph: GraphDocument, path: string, index: number): GraphDocument {
  const owner = sheetAt(graph, path);
  const removed = changeSheet(graph, path, (sheet) => ({
    ...sheet,
    parameters: sheet.parameters.toSpliced(index, 1),
  }));
  return owner === undefined || 'format' in owner
    ? removed
    : rekeyInstances(removed, owner, owner.parameters[index].name);
}

/** The parameters that expressions on the sheet at `path` can name, the innermost first. */
export function visibleParameters(graph: GraphDocument, path: string): GraphParameter[] {
  const all = [TOP, ...pathsDownTo(path)]
    .toReversed()
    .flatMap((outer) => sheetAt(graph, outer)?.parameters ?? []);
  return [...Map.groupBy(all, ({ name }) => name).values()].map(([innermost]) => innermost);
}

/** Moves a node's value, or each entry of its vector, into a new parameter of its sheet. */
export function promoteParameter(
  graph: GraphDocument,
  catalogue: Catalogue,
  path: string,
  parameter: ParameterDescription,
  entries?: Numeric[],
): GraphDocument {
  const node = findNode(graph, path);
  if (!node) return graph;
  const [owner] = splitPath(path);
  let promoted = graph;
  const lift = (label: string, value: Numeric): string => {
    const stem = nameFrom(label, 'value');
    const taken = [
      ...visibleParameters(promoted, owner).map(({ name }) => name),
      ...namesUsed(catalogue, sheetAt(promoted, owner)?.nodes ?? []),
    ];
    const name = unusedName(stem, '', isReservedName(stem) ? [...taken, stem] : taken);
    const added: GraphParameter = {
      name,
      value,
      ...(parameter.kind === 'file' && { kind: 'file' }),
      help: parameter.help,
    };
    promoted = changeSheet(promoted, owner, (sheet) => addGraphParameter(sheet, added));
    return name;
  };
  const components = 'components' in parameter ? parameter.components : [];
  const value = entries
    ? entries.map((entry, at) => lift(`${parameter.label} ${components[at]}`, entry))
    : lift(parameter.label, (lookUp(node.parameters, parameter.name) ?? parameter.default) as Numeric);
  return setNodeParameter(promoted, path, parameter.name, value);
}
