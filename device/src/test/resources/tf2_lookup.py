"""Feeds rosbridge operations (a JSON list on standard input) to a tf2 buffer, and prints map->odom's x and y at a time."""

import json
import sys
import time

import tf2_py
from geometry_msgs.msg import Quaternion, TransformStamped, Vector3
from rospy import Duration, Time


def stamp_of(header: dict) -> Time:
    """Where there is none, rosbridge fills in its own clock."""
    stamp = header.get("stamp")
    return Time(stamp["sec"], stamp["nanosec"]) if stamp else Time.from_sec(time.time())


def main() -> None:
    buffer = tf2_py.BufferCore(Duration(10))
    for operation in json.load(sys.stdin):
        for sent in operation.get("msg", {}).get("transforms", []):
            heard = TransformStamped(child_frame_id=sent["child_frame_id"])
            heard.header.frame_id = sent["header"]["frame_id"]
            heard.header.stamp = stamp_of(sent["header"])
            heard.transform.translation = Vector3(**sent["transform"]["translation"])
            heard.transform.rotation = Quaternion(**sent["transform"]["rotation"])
            buffer.set_transform(heard, "omnibat")
    shift = buffer.lookup_transform_core("map", "odom", Time(int(sys.argv[1]))).transform.translation
    print(json.dumps([shift.x, shift.y]))


main()
