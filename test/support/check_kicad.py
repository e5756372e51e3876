"""Runs KiCad's DRC on a board and plots its top copper. With a library and a name, first drops that footprint in."""
import json
import os
import re
import sys

import pcbnew

path = sys.argv[1]
folder = os.path.dirname(path)
board = pcbnew.LoadBoard(path)

if len(sys.argv) > 2:
    # A user's board: nothing but the outline, the plane, the footprint, and a track from each port to a test pad.
    for item in list(board.GetFootprints()) + list(board.GetTracks()):
        board.Delete(item)
    for item in list(board.GetDrawings()):
        if item.GetLayer() != pcbnew.Edge_Cuts:
            board.Delete(item)
    footprint = pcbnew.FootprintLoad(sys.argv[2], sys.argv[3])
    board.Add(footprint)
    ends = pcbnew.FOOTPRINT(board)
    board.Add(ends)
    for pad in footprint.Pads():
        if pad.GetNumber() == "5":
            pad.SetNet(board.FindNet("GND"))
        elif pad.GetNumber():
            net = pcbnew.NETINFO_ITEM(board, "PORT" + pad.GetNumber())
            board.Add(net)
            pad.SetNet(net)
            start = pad.GetPosition()
            stop = pcbnew.wxPoint(start.x + (1 if start.x > 0 else -1) * pcbnew.FromMM(1.3), start.y)
            track = pcbnew.PCB_TRACK(board)
            track.SetStart(start)
            track.SetEnd(stop)
            track.SetWidth(pad.GetSize().y)
            track.SetNet(net)
            board.Add(track)
            end = pcbnew.PAD(ends)
            end.SetAttribute(pcbnew.PAD_ATTRIB_SMD)
            end.SetLayerSet(end.SMDMask())
            end.SetSize(pcbnew.wxSizeMM(0.5, 0.5))
            end.SetPosition(stop)
            end.SetNet(net)
            ends.Add(end)
    ground = pcbnew.PAD(ends)
    ground.SetAttribute(pcbnew.PAD_ATTRIB_SMD)
    ground.SetLayerSet(pcbnew.LSET(pcbnew.B_Cu))
    ground.SetSize(pcbnew.wxSizeMM(0.5, 0.5))
    ground.SetNet(board.FindNet("GND"))
    ends.Add(ground)
    board.BuildConnectivity()


def run_drc():
    report = os.path.join(folder, "drc.txt")
    assert pcbnew.WriteDRCReport(board, report, pcbnew.EDA_UNITS_MILLIMETRES, True)
    text = open(report).read()
    return {"counts": [int(n) for n in re.findall(r"Found (\d+)", text)], "text": text}


stored = run_drc()
pcbnew.ZONE_FILLER(board).Fill(board.Zones())
refilled = run_drc()

plotter = pcbnew.PLOT_CONTROLLER(board)
plotter.GetPlotOptions().SetOutputDirectory(folder)
plotter.GetPlotOptions().SetPlotFrameRef(False)
plotter.SetLayer(pcbnew.F_Cu)
plotter.OpenPlotfile("top", pcbnew.PLOT_FORMAT_GERBER, "top")
plotter.PlotLayer()
gerber = plotter.GetPlotFileName()
plotter.ClosePlot()
print(json.dumps({"stored": stored, "refilled": refilled, "gerber": gerber,
                  "clearance": pcbnew.ToMM(board.GetDesignSettings().m_MinClearance),
                  "parts": {item.GetReference(): item.GetValue() for item in board.GetFootprints()}}))
