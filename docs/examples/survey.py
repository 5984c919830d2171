import json, sys, time, urllib.request

def call(route, body=None):  # POST when there is a body, otherwise GET
    data = None if body is None else json.dumps(body).encode()
    return json.load(urllib.request.urlopen(f"{sys.argv[1]}/api/{route}", data))

call("survey", {})
while (room := call("map"))["status"] != "unique":
    time.sleep(0.25)  # the robot drives on
    call("ping", {})  # or with its pose: {"x": 1.0, "y": 0.5, "yaw": 0.2}
for wall in room["walls"]:
    print(wall["id"], "runs between", *wall["corners"])
