import { useEffect, useMemo, type ReactNode } from 'react';
import { ShaderMaterial } from 'three';
import type { Contour } from '../../solver/geometry/section.ts';
import { useStageGeometry } from '../viewport/stage.tsx';
import { channelsOf, type ColourScale } from './quantities.ts';

const vertexShader = `
  attribute float value;
  varying float pixelValue;
  void main() {
    pixelValue = value;
    gl_Position = projectionMatrix * modelViewMatrix * vec4(position, 1.0);
  }`;

// The value is interpolated and then coloured, so that a large cell shows no colour that is off the scale.
const fragmentShader = `
  uniform float stops[STOPS];
  uniform vec3 colours[STOPS];
  varying float pixelValue;
  void main() {
    vec3 colour = colours[0];
    for (int i = 1; i < STOPS; i++) {
      colour = mix(colour, colours[i], clamp((pixelValue - stops[i - 1]) / (stops[i] - stops[i - 1]), 0.0, 1.0));
    }
    gl_FragColor = vec4(colour, 1.0);
  }`;

interface FieldSurfaceProps {
  readonly points: Contour;
  readonly triangles: Uint32Array;
  readonly values: Float32Array;
  readonly scale: ColourScale;
}

export function FieldSurface({ points, triangles, values, scale: { stops, colours } }: FieldSurfaceProps): ReactNode {
  const material = useMemo(
    () =>
      new ShaderMaterial({
        vertexShader,
        fragmentShader,
        defines: { STOPS: stops.length },
        uniforms: { stops: { value: stops }, colours: { value: colours.flatMap(channelsOf) } },
        depthTest: false,
      }),
    [stops, colours],
  );
  useEffect(() => () => material.dispose(), [material]);
  return <mesh geometry={useStageGeometry(points, triangles, values)} material={material} frustumCulled={false} />;
}
