"""Prints what ezdxf finds in each DXF file, by its path."""
import json
import sys

import ezdxf


def read(path):
    document = ezdxf.readfile(path)
    audit = document.audit()
    layers = {}
    for entity in document.modelspace():
        item = {"type": entity.dxftype()}
        if item["type"] == "LWPOLYLINE":
            item.update(closed=entity.closed, points=[list(point) for point in entity.get_points("xy")])
        elif item["type"] == "POLYLINE":
            item.update(closed=entity.is_closed, points=[[point[0], point[1]] for point in entity.points()])
        elif item["type"] == "CIRCLE":
            item.update(x=entity.dxf.center[0], y=entity.dxf.center[1], radius=entity.dxf.radius)
        layers.setdefault(entity.dxf.layer, []).append(item)
    return {"version": document.dxfversion, "units": document.header.get("$INSUNITS"),
            "errors": len(audit.errors), "layers": layers}


print(json.dumps({path: read(path) for path in sys.argv[1:]}))
