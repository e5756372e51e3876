"""Run by KLayout: for each [file, layer] in LAYOUTS, prints the merged area, in mm2, and the number of holes."""
import json
import os

import pya


def read(path, wanted):
    options = pya.LoadLayoutOptions()
    options.dxf_unit = 1000
    options.dxf_dbu = 0.001
    layout = pya.Layout()
    layout.read(path, options)
    index = next(i for i in layout.layer_indexes() if wanted in (layout.get_info(i).name, str(layout.get_info(i).layer)))
    region = pya.Region()
    for cell in layout.top_cells():
        region += pya.Region(cell.begin_shapes_rec(index))
    region.merge()
    return {"area": region.area() * (layout.dbu / 1000) ** 2, "holes": region.holes().count()}


print(json.dumps({path: read(path, layer) for path, layer in json.loads(os.environ["LAYOUTS"])}))
