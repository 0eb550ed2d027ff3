"""A time-managed federate on stubs generated from Tutti's gRPC schema.

It waits for another frog, and at each step lands one metre past where that one was a step before.

    mkdir -p stubs
    protoc -Iproto --python_out=stubs --grpc_out=stubs --plugin=protoc-gen-grpc="$(which grpc_python_plugin)" \\
        proto/tutti/v1/*.proto
    PYTHONPATH=stubs python3 federates/python/frog.py federates/java/leapfrog.xml 127.0.0.1:15160 STEPS
"""

import os
import queue
import struct
import sys
from pathlib import Path

import grpc
from tutti.v1 import calls_pb2, rti_pb2, rti_pb2_grpc


class Refused(Exception):
    def __init__(self, refusal):
        super().__init__(f"{refusal.code}: {refusal.message}")
        self.code = refusal.code


class Frog:
    def __init__(self, channel):
        token = os.environ.get("TUTTI_TOKEN")
        self.outgoing = queue.SimpleQueue()
        frames = rti_pb2_grpc.RtiStub(channel).Connect(
            iter(self.outgoing.get, None), metadata=[("authorization", f"Bearer {token}")] if token else []
        )
        self.notices = (notice for frame in frames for notice in frame.notices)
        self.has_partner = False
        self.partner_position = 0.0

    def send(self, **call):
        self.outgoing.put(rti_pb2.ClientFrame(calls=[calls_pb2.Call(**call)]))

    def call(self, until="reply", **call):
        self.send(**call)
        return self.wait_for(until)

    def wait_for(self, wanted):
        """Handles notices up to the next one of this kind, and returns that."""
        for notice in self.notices:
            kind = notice.WhichOneof("notice")
            if kind == "refusal":
                raise Refused(notice.refusal)
            if kind == "connection_lost":
                raise ConnectionError(notice.connection_lost.reason)
            if kind == "discover_object_instance":
                self.has_partner = True
            if kind == "reflect_attribute_values":
                update = notice.reflect_attribute_values
                (self.partner_position,) = struct.unpack(">d", update.values[0].data)
                print(f"at {update.receipt.time.float64} the other frog is at {self.partner_position}")
            if kind == wanted:
                return getattr(notice, kind)
        raise ConnectionError("the RTI ended the stream")

    def call_unless(self, codes, **call):
        try:
            self.call(**call)
        except Refused as refusal:
            if refusal.code not in codes:
                raise

    def leap(self, fom, steps):
        creation = {"name": "leapfrog", "modules": [{"name": fom.name, "content": fom.read_bytes()}]}
        self.call_unless(["FederationExecutionAlreadyExists"], create_federation_execution=creation)
        self.call(join_federation_execution={"federation": "leapfrog", "type": "frog"})
        self.call(enable_time_constrained={}, until="time_constrained_enabled")
        self.call(enable_time_regulation={"lookahead": {"float64": 1}}, until="time_regulation_enabled")

        frogs = self.call(get_object_class_handle={"name": "Frog"}).handle
        position = self.call(get_attribute_handle={"object_class": frogs, "name": "position"}).handle
        self.call(subscribe_object_class_attributes={"object_class": frogs, "attributes": [position]})
        self.call(publish_object_class_attributes={"object_class": frogs, "attributes": [position]})
        me = self.call(register_object_instance={"object_class": frogs}).handle
        if not self.has_partner:
            self.wait_for("discover_object_instance")

        for step in range(1, steps + 1):
            value = {"handle": position, "data": struct.pack(">d", self.partner_position + 1)}
            # Updates and advances are one-way: the RTI answers only to refuse them.
            self.send(update_attribute_values={"object": me, "values": [value], "time": {"float64": step}})
            self.call(time_advance_request={"time": {"float64": step}}, until="time_advance_grant")

        self.call(resign_federation_execution={"action": "RESIGN_ACTION_DELETE_OBJECTS"})
        left_to_partner = ["FederatesCurrentlyJoined", "FederationExecutionDoesNotExist"]
        self.call_unless(left_to_partner, destroy_federation_execution={"name": "leapfrog"})


if __name__ == "__main__":
    if len(sys.argv) != 4:
        sys.exit("Usage: frog.py FOM HOST:PORT STEPS")
    # gRPC takes 4 MiB unless told otherwise, and one value may be far larger.
    with grpc.insecure_channel(sys.argv[2], options=[("grpc.max_receive_message_length", -1)]) as connection:
        try:
            Frog(connection).leap(Path(sys.argv[1]), int(sys.argv[3]))
        except grpc.RpcError as error:
            sys.exit(error.details())
        except (Refused, OSError) as error:
            sys.exit(str(error))
