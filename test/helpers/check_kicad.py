"""Run by the Python of KiCad 6 or 9 on a JSON list of jobs, each a board or a footprint. Prints what KiCad finds."""
import json
import os
import re
import sys

import pcbnew

MM = pcbnew.FromMM
SIX = pcbnew.Version().startswith("6")
UNITS = getattr(pcbnew, "EDA_UNITS_MM", None) or pcbnew.EDA_UNITS_MILLIMETRES


def point(x, y):
    return (pcbnew.wxPoint if SIX else pcbnew.VECTOR2I)(int(x), int(y))


def faults(board, folder):
    """Each violation's kind and its text."""
    report = os.path.join(folder, "drc.txt")
    board.BuildConnectivity()
    assert pcbnew.WriteDRCReport(board, report, UNITS, True)
    text = open(report).read()
    found = re.findall(r"^\[\w+\].*(?:\n    .*)*", text, re.M)
    assert len(found) == sum(int(count) for count in re.findall(r"Found (\d+)", text))
    return found


def plot(board, folder, layer):
    plotter = pcbnew.PLOT_CONTROLLER(board)
    plotter.GetPlotOptions().SetOutputDirectory(folder)
    plotter.GetPlotOptions().SetPlotFrameRef(False)
    plotter.GetPlotOptions().SetDrillMarksType(0)
    plotter.GetPlotOptions().SetUseGerberX2format(False)
    plotter.SetLayer(board.GetLayerID(layer))
    plotter.OpenPlotfile(layer, pcbnew.PLOT_FORMAT_GERBER, layer)
    plotter.PlotLayer()
    path = plotter.GetPlotFileName()
    plotter.ClosePlot()
    return path


def fill(board):
    board.BuildConnectivity()
    pcbnew.ZONE_FILLER(board).Fill(board.Zones())


def check_board(job):
    board = pcbnew.LoadBoard(job["board"])
    result = {"stored": faults(board, job["folder"])}
    fill(board)
    result["refilled"] = faults(board, job["folder"])
    result["gerbers"] = {layer: plot(board, job["folder"], layer) for layer in ("F.Cu", "F.Mask")}
    result["clearance"] = pcbnew.ToMM(board.GetDesignSettings().m_MinClearance)
    result["layers"] = board.GetCopperLayerCount()
    result["thickness"] = pcbnew.ToMM(board.GetDesignSettings().GetBoardThickness())
    result["planes"] = sorted({board.GetLayerName(zone.GetLayer()) for zone in board.Zones() if not zone.GetIsRuleArea()})
    result["parts"] = {item.GetReference(): {
        "value": item.GetValue(),
        "fields": dict(item.GetProperties() if SIX else item.GetFieldsText()),
        "turn": item.GetOrientationDegrees() % 360,
        "pads": {pad.GetNumber(): [pcbnew.ToMM(offset) for offset in (pad.GetPos0() if SIX else pad.GetFPRelativePosition())]
                 for pad in item.Pads()},
    } for item in board.GetFootprints()}
    return result


def add_track(board, start, stop, width, net, layer=pcbnew.F_Cu):
    track = pcbnew.PCB_TRACK(board)
    track.SetStart(start)
    track.SetEnd(stop)
    track.SetWidth(width)
    track.SetLayer(layer)
    track.SetNet(net)
    board.Add(track)


def add_via(board, at, net):
    via = pcbnew.PCB_VIA(board)
    via.SetPosition(at)
    via.SetWidth(MM(0.7))
    via.SetDrill(MM(0.3))
    via.SetNet(net)
    board.Add(via)


def add_pad(footprint, at, net):
    pad = pcbnew.PAD(footprint)
    pad.SetAttribute(pcbnew.PAD_ATTRIB_SMD)
    pad.SetLayerSet(pad.SMDMask())
    pad.SetSize((pcbnew.wxSize if SIX else pcbnew.VECTOR2I)(MM(0.5), MM(0.5)))
    pad.SetPosition(at)
    pad.SetNet(net)
    footprint.Add(pad)


def check_footprint(job):
    """A user's board: ground poured on every layer, the footprint, its parts, and a track from each port."""
    board = pcbnew.LoadBoard(job["board"])
    board.SetCopperLayerCount(job.get("layers", board.GetCopperLayerCount()))
    ground = board.FindNet("GND")
    for item in [*board.GetFootprints(), *board.GetTracks(), *board.GetDrawings(), *board.Zones()]:
        board.Delete(item)
    coupler = pcbnew.FootprintLoad(job["library"], job["name"])
    coupler.SetReference("HY1")
    board.Add(coupler)
    box = coupler.GetBoundingBox()
    x, y = max(box.GetRight(), -box.GetLeft()) + MM(6), max(box.GetBottom(), -box.GetTop()) + MM(4)
    edge = pcbnew.PCB_SHAPE(board)
    edge.SetShape(pcbnew.SHAPE_T_RECT)
    edge.SetStart(point(-x, -y))
    edge.SetEnd(point(x, y))
    edge.SetLayer(pcbnew.Edge_Cuts)
    board.Add(edge)
    layers = [board.GetLayerID(name) for name in
              ("F.Cu", *(f"In{n}.Cu" for n in range(1, board.GetCopperLayerCount() - 1)), "B.Cu")]
    pours = [pcbnew.ZONE(board) for _ in layers]
    for pour, layer in zip(pours, layers):
        pour.SetLayer(layer)
        pour.SetNet(ground)
        pour.SetLocalClearance(MM(0.2))
        pour.SetPadConnection(pcbnew.ZONE_CONNECTION_FULL)
        pour.Outline().NewOutline()
        for sx, sy in ((-1, -1), (1, -1), (1, 1), (-1, 1)):
            pour.Outline().Append(sx * (x - MM(1)), sy * (y - MM(1)))
        board.Add(pour)
    ends = pcbnew.FOOTPRINT(board)
    board.Add(ends)
    for pad in coupler.Pads():
        if pad.GetNumber() == "5":
            pad.SetNet(ground)
            continue
        net = pcbnew.NETINFO_ITEM(board, "PORT" + pad.GetNumber())
        board.Add(net)
        pad.SetNet(net)
        start = pad.GetPosition()
        stop = point((x - MM(4)) * (1 if start.x > 0 else -1), start.y)
        add_track(board, start, stop, pad.GetSize().y, net)
        add_pad(ends, stop, net)
    add_pad(ends, point(0, y - MM(2)), ground)
    add_via(board, point(MM(2), y - MM(2)), ground)

    parts = [pcbnew.FootprintLoad(job["library"], part["footprint"]) for part in job["parts"]]
    for index, item in enumerate(parts):
        board.Add(item)
        item.SetReference(f"C{index + 1}")
        item.SetPosition(point(MM(3 * index - 6), MM(2) - y))
        for pad in item.Pads():
            pad.SetNet(ground)
    fill(board)
    result = {"unplaced": faults(board, job["folder"]) if parts else []}
    for item, part in zip(parts, job["parts"]):
        item.SetPosition(point(MM(part["x"]), -MM(part["y"])))
        item.SetOrientationDegrees(part["turn"])
    fill(board)
    result["placed"] = faults(board, job["folder"])
    lands = [pad.GetPosition() for pad in coupler.Pads() if pad.GetNumber() == "5"]
    result["offLandMm"] = [min(pcbnew.ToMM(abs(pad.GetPosition().x - at.x) + abs(pad.GetPosition().y - at.y)) for at in lands)
                           for item in parts for pad in item.Pads()]
    result["pours"] = [[[[pcbnew.ToMM(line.CPoint(n).x), -pcbnew.ToMM(line.CPoint(n).y)] for n in range(line.PointCount())]
                        for poured in [pour.GetFilledPolysList(pour.GetLayer())]
                        for line in map(poured.Outline, range(poured.OutlineCount()))] for pour in pours]
    result["vias"] = [[pcbnew.ToMM(pad.GetPosition().x), -pcbnew.ToMM(pad.GetPosition().y), pcbnew.ToMM(pad.GetDrillSize().x)]
                      for pad in coupler.Pads() if pad.GetDrillSize().x]
    result["gerbers"] = {"F.Cu": plot(board, job["folder"], "F.Cu")}

    def intruders():
        """The layer of each track that DRC finds in a keep-out, and any such via."""
        found = [fault for fault in faults(board, job["folder"]) if fault.startswith("[items_not_allowed]")]
        return sorted({name for fault in found for name in re.findall(r"(?<=: )Via|(?<=Track \[GND\] on )[\w.]+", fault)})

    for layer in layers:
        add_track(board, point(0, 0), point(MM(0.1), 0), MM(0.2), ground, layer)
    add_via(board, point(0, 0), ground)
    result["intruders"] = intruders()
    coupler.Flip(point(0, 0), False if SIX else pcbnew.FLIP_DIRECTION_TOP_BOTTOM)
    result["flipped"] = {"side": board.GetLayerName(coupler.GetLayer()), "intruders": intruders()}
    return result


print(json.dumps([(check_footprint if "library" in job else check_board)(job) for job in json.loads(sys.argv[1])]))
