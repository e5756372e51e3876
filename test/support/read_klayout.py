"""Run by KLayout: prints the merged area, in mm2, and the number of holes on one layer of a layout file."""
import json
import os

import pya

options = pya.LoadLayoutOptions()
options.dxf_unit = 1000
options.dxf_dbu = 0.001
layout = pya.Layout()
layout.read(os.environ["LAYOUT_FILE"], options)
wanted = os.environ["LAYOUT_LAYER"]
index = next(i for i in layout.layer_indexes() if wanted in (layout.get_info(i).name, str(layout.get_info(i).layer)))
region = pya.Region()
for cell in layout.top_cells():
    region += pya.Region(cell.begin_shapes_rec(index))
region.merge()
print(json.dumps({"area": region.area() * (layout.dbu / 1000) ** 2, "holes": region.holes().count()}))
