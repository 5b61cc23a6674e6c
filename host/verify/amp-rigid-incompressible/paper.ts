export const PAPER = 'Banks, Henshaw, Schwendeman and Tang';
