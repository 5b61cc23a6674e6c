import { create } from 'zustand';
import { SERIES_COLOURS } from '../../engine/chart/chart.ts';
import { preferences } from '../state/preferences.ts';

export type Theme = 'light' | 'dark';

const STORAGE_KEY = 'theme';

export function seriesColour(theme: Theme, index: number): string {
  const colours = SERIES_COLOURS[theme];
  return colours[index % colours.length];
}

const systemPrefersDark = matchMedia('(prefers-color-scheme: dark)');

function preferredTheme(): Theme {
  const chosen = preferences.getItem(STORAGE_KEY);
  if (chosen === 'light' || chosen === 'dark') return chosen;
  return systemPrefersDark.matches ? 'dark' : 'light';
}

export const useTheme = create<Theme>(preferredTheme);

function applyTheme(): void {
  document.documentElement.dataset.theme = preferredTheme();
  useTheme.setState(preferredTheme(), true);
}

export function followPreferredTheme(): void {
  applyTheme();
  systemPrefersDark.addEventListener('change', applyTheme);
}

export function toggleTheme(): void {
  preferences.setItem(STORAGE_KEY, useTheme.getState() === 'dark' ? 'light' : 'dark');
  applyTheme();
}
