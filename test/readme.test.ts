import { expect, test } from 'vitest';
import { root, runProgram } from './support/cli.js';
import { serve } from './support/processes.js';
import { readPage } from './support/project.js';

const federate = /^```js\n(.*?)^```/ms.exec(readPage('README.md'))?.[1] ?? '';

test("the README's federate fits in 20 lines, and two of it see each other", async () => {
  expect(federate.trimEnd().split('\n').length).toBeLessThanOrEqual(20);
  const { grpc } = await serve();
  const car = (...args: string[]) =>
    runProgram(process.execPath, ['--input-type=module', '--eval', federate, 'car.js', ...args], root, {
      TUTTI_RTI: grpc,
    });
  const sightings = (name: string, other: string, speed: number) => ({
    code: 0,
    stdout: [1, 2, 3].map((time) => `At ${time} the ${name} sees the ${other} at ${speed * time} m\n`).join(''),
    stderr: '',
  });
  expect(await Promise.all([car('taxi', '15'), car('bus', '10')])).toEqual([
    sightings('taxi', 'bus', 10),
    sightings('bus', 'taxi', 15),
  ]);
});
