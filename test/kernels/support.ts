import { join } from 'tutti-rti';
import { startRti } from 'tutti-rti/server';
import { onTestFinished } from 'vitest';

const attribute = (name, rest) => `<attribute name="${name}" dataType="HLAinteger32BE" ${rest}/>`;

/** An update of a Truck travels in up to three parts: the RTI cannot filter `load`, and `mood` is best effort. */
export const fom = {
  name: 'harbour.xml',
  content: `<objectModel>
    <objects>
      <objectClass name="Truck">
        ${attribute('km', 'order="TimeStamp" dimensions="X Y"')}
        ${attribute('mood', 'order="Receive" transportation="HLAbestEffort" dimensions="X Y"')}
        ${attribute('load', 'order="TimeStamp"')}
      </objectClass>
      <objectClass name="Crane">
        ${attribute('km', 'order="TimeStamp" dimensions="X Y"')}
        ${attribute('mood', 'order="TimeStamp" dimensions="X Y"')}
        <objectClass name="Tall"/>
      </objectClass>
      <objectClass name="Sign">${attribute('km', 'order="TimeStamp"')}</objectClass>
    </objects>
    <interactions>
      <interactionClass name="Horn" order="TimeStamp" dimensions="X Y">
        <parameter name="km" dataType="HLAinteger32BE"/>
      </interactionClass>
    </interactions>
    <dimensions><dimension name="X" upperBound="100"/><dimension name="Y" upperBound="100"/></dimensions>
  </objectModel>`,
};

/** An RTI for one test, and a way to join its one federation. */
export async function harbour(options = {}) {
  const rti = await startRti(options);
  onTestFinished(() => rti.close());
  const member = (name, more = {}) => join({ rti: rti.transport, federation: 'harbour', name, fom, ...more });
  return { rti, member };
}
