import { create } from 'zustand';
import { PALETTES, type Palette } from './palettes.ts';

type Theme = keyof typeof PALETTES;
const STORAGE_KEY = 'theme';
const systemIsDark = matchMedia('(prefers-color-scheme: dark)');

function preferredTheme(): Theme {
  const chosen = localStorage.getItem(STORAGE_KEY);
  if (chosen === 'light' || chosen === 'dark') return chosen;
  return systemIsDark.matches ? 'dark' : 'light';
}

export const useTheme = create<Theme>(preferredTheme);

export function usePalette(): Palette {
  return PALETTES[useTheme()];
}

function applyPreferredTheme(): void {
  const theme = preferredTheme();
  const { style } = document.documentElement;
  style.colorScheme = theme;
  for (const [name, colour] of Object.entries(PALETTES[theme].colours)) style.setProperty(`--${name}`, colour);
  useTheme.setState(theme, true);
}

/** Follows the system until the user chooses. */
export function startTheme(): void {
  applyPreferredTheme();
  systemIsDark.addEventListener('change', applyPreferredTheme);
}

export function switchTheme(): void {
  localStorage.setItem(STORAGE_KEY, useTheme.getState() === 'dark' ? 'light' : 'dark');
  applyPreferredTheme();
}
