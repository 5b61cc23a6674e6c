/** Two temperatures that are equal, with equal heat flux, where their interface boundaries meet. */
export interface ConjugateHeatSpec {
  kind: 'conjugate-heat';
  node: string;
  sides: string[];
}

/** The flow carries the heat, and feels the force -expansion * (T - referenceTemperature) * gravity. */
export interface BoussinesqSpec {
  kind: 'boussinesq';
  node: string;
  flow: string;
  heat: string;
  gravity: number[];
  expansion: number;
  referenceTemperature: number;
}
