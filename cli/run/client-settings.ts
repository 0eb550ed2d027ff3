// The two variables of the Federate Protocol's clients. What a federate says when it connects beats the first, and the
// second beats that. Each is a list of `name=value` with commas between.

type Environment = Readonly<Record<string, string | undefined>>;

const ADDRESS = ['connect.hostname', 'connect.port', 'connect.protocol'];

function entriesOf(list = ''): string[] {
  return list.split(',').filter((entry) => entry !== '');
}

function nameOf(entry: string): string {
  return entry.split('=', 1).join();
}

/** Of two entries with one name, the later stays. */
function listOf(...entries: string[][]): string {
  return [...new Map(entries.flat().map((entry) => [nameOf(entry), entry])).values()].join(',');
}

/** The RTI's address beats one that is inherited, but not one that the run file gives. All other settings are kept. */
export function clientSettings(
  rti: { host: string; hlaPort: string; hasTls: boolean },
  inherited: Environment,
  own: Environment,
): Record<string, string> {
  const address = [`connect.hostname=${rti.host}`, `connect.port=${rti.hlaPort}`];
  const protocol = `connect.protocol=${rti.hasTls ? 'tls' : 'tcp'}`;
  const ownSettings = entriesOf(own.FEDPRO_CLIENT_SETTINGS);
  return {
    FEDPRO_CLIENT_SETTINGS: listOf(
      entriesOf(inherited.FEDPRO_CLIENT_SETTINGS),
      rti.hasTls ? [...address, protocol] : address,
      ownSettings,
    ),
    FEDPRO_CLIENT_OVERRIDES: listOf(
      entriesOf(inherited.FEDPRO_CLIENT_OVERRIDES),
      [...address, protocol],
      ownSettings.filter((entry) => ADDRESS.includes(nameOf(entry))),
      entriesOf(own.FEDPRO_CLIENT_OVERRIDES),
    ),
  };
}
