"""Uses a router through the stock Python driver. Arguments: URL, user, password."""
import logging
import sys
import uuid
from datetime import datetime, timezone

from gremlin_python.driver import serializer
from gremlin_python.driver.client import Client
from gremlin_python.driver.driver_remote_connection import DriverRemoteConnection
from gremlin_python.driver.protocol import GremlinServerError
from gremlin_python.process.anonymous_traversal import traversal
from gremlin_python.process.graph_traversal import __
from gremlin_python.process.strategies import PartitionStrategy, ReadOnlyStrategy, SubgraphStrategy
from gremlin_python.process.traversal import CardinalityValue, Direction, Merge, Order, P, T, TextP
from gremlin_python.statics import long

URL, USER, PASSWORD = sys.argv[1:]
BIG = 9007199254740993

# The driver logs the errors that these checks cause on purpose.
logging.disable(logging.ERROR)


def expect(actual, expected):
    if actual != expected:
        raise AssertionError(f"expected {expected!r}, but got {actual!r}")


def status_of(action):
    try:
        action()
    except GremlinServerError as error:
        return error.status_code


def reads_and_writes(g):
    key, when = uuid.uuid4(), datetime(2024, 2, 29, 12, 30, tzinfo=timezone.utc)
    ada = g.add_v("person").property("name", "Ada é😀").property("big", long(BIG)).next()
    g.V(ada).property("key", key).property("when", when).property("tags", ["a", 1.5]).iterate()
    bob = g.merge_v({T.label: "person", "name": "Bob"}).option(Merge.on_create, {"n": CardinalityValue.list_(2)}).next()
    edge = g.add_e("knows").from_(ada).to(bob).property("since", 2020).next()

    stored = g.V(ada.id).element_map().next()
    expect([stored[name] for name in (T.id, "name", "big", "key", "tags")], [ada.id, "Ada é😀", BIG, key, ["a", 1.5]])
    expect(stored["when"].replace(tzinfo=timezone.utc), when)
    expect(g.E(edge.id).element_map().next()[Direction.IN][T.id], bob.id)
    expect(g.V().has_id(P.within(g.V().id_().to_list())).count().next(), 2)
    expect(g.merge_e({T.label: "knows", Direction.OUT: ada.id, Direction.IN: bob.id}).next().id, edge.id)
    expect(len(g.V().properties().to_list()), 7)
    expect(g.V().has("name", TextP.starting_with("A")).out_e().has("since", P.between(2000, 2030)).in_v().to_list(), [bob])
    expect(g.V(ada).out().path().next().objects, [ada, bob])
    expect(g.V().order().by("name", Order.desc).limit(1).values("n").to_list(), [2])
    expect(g.V().group_count().by(T.label).next(), {"person": 2})
    expect(g.V().out().tree().by("name").next(), {"Ada é😀": {"Bob": {}}})
    expect(g.inject(list(range(5000))).unfold().to_list(), list(range(5000)))
    expect(len(g.V().out().profile().next()["metrics"]) > 0, True)


def strategies(g):
    expect(g.with_strategies(SubgraphStrategy(vertices=__.has("name", "Bob"))).V().count().next(), 1)
    expect(g.with_strategies(PartitionStrategy(partition_key="name", read_partitions=["Bob"])).V().count().next(), 1)
    expect(status_of(lambda: g.with_strategies(ReadOnlyStrategy()).add_v().iterate()), 500)
    expect(status_of(lambda: g.with_("evaluationTimeout", 50).V().repeat(__.both()).until(__.has("no")).to_list()), 598)


def transactions(g):
    for end, kept in (("rollback", 0), ("commit", 2)):
        tx = g.tx()
        inside = tx.begin()
        inside.add_v("draft").add_v("draft").iterate()
        expect([source.V().has_label("draft").count().next() for source in (inside, g)], [2, 0])
        getattr(tx, end)()
        expect(g.V().has_label("draft").count().next(), kept)


def scripts(client):
    expect(client.submit("g.V().has('name', who).values('n')", {"who": "Bob"}).all().result(), [2])
    expect(status_of(lambda: client.submit("g.V(").all().result()), 597)


for wire in (serializer.GraphBinarySerializersV1, serializer.GraphSONSerializersV3d0):
    options = {"username": USER, "password": PASSWORD, "pool_size": 1}
    connection = DriverRemoteConnection(URL, "g", message_serializer=wire(), **options)
    client = Client(URL, "g", message_serializer=wire(), **options)
    try:
        source = traversal().with_remote(connection)
        source.V().drop().iterate()
        reads_and_writes(source)
        strategies(source)
        transactions(source)
        scripts(client)
    finally:
        client.close()
        connection.close()
