export const PAPER = 'Burton and Eaton, "Analysis of a Fractional-Step Method on Overset Grids"';
