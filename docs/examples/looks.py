"""Four plates, and one skull in each look."""

from typing import Any

from paraview import simple
from stage import Stage, volume
import voxlume

Function = voxlume.TransferFunction
BONE = Function().curve([(88, 0), (112, 0.97)], color=(1, 0.93, 0.8))
VESSELS = Function().curve([(62, 0), (90, 0.95)], color=(0.95, 0.3, 0.22), highlight=1.8)
TREE = (Function().peak(44, 20, profile="tent", color=(0.52, 0.74, 0.28), opacity=0.7, highlight=0)
        .curve([(58, 0), (80, 0.95)], color=(0.7, 0.5, 0.34), highlight=0.3))
TOOTH = Function().curve([(100, 0), (120, 1)], highlight=2, colors=[
    (120, 0.98, 0.8, 0.56), (175, 1, 0.88, 0.68), (205, 0.94, 0.97, 1)])
PAPER = [0.96, 0.95, 0.92]


def plate(name: str, function: Any, look: str, **properties: Any) -> Any:
    display = voxlume.show(volume(name), function, view=stage.view)
    voxlume.apply_look(display, look)
    simple.SetProperties(display, **properties)
    return display.Input


def finish(*sources: Any) -> None:
    stage.shoot()
    for source in sources:
        simple.Delete(source)


stage = Stage(640, 700)
head = plate("head_ct.vti", BONE, "Studio", VoxlumeSmoothing=0.5)
stage.look_from((-0.75, -1.5, 0.1), 1.8)
finish(head)

vessels = plate("vessels.vti", VESSELS, "Studio", VoxlumeSkyReach=250)
stage.look_from((-0.9, 1.5, 0.35), 1.62)
finish(vessels)

stage.view.Background = PAPER
tree = plate("bonsai.vti", TREE, "Studio", VoxlumeClipPlanes=[0, 0, 40, 0, 0, -1],
             VoxlumeLightDirection=[0.35, -1, -0.3], VoxlumeLight3Intensity=0)
stage.look_from((-1, -1.5, 0.6), 1.5)
stage.view.GetActiveCamera().SetWindowCenter(0.08, -0.14)
floor = simple.Plane(Origin=[-3000, -3000, 40], Point1=[3000, -3000, 40], Point2=[-3000, 3000, 40])
simple.Show(floor, stage.view, Ambient=1, Diffuse=0, AmbientColor=PAPER)
finish(tree, floor)
stage.view.GetActiveCamera().SetWindowCenter(0, 0)

tooth = plate("tooth.vti", TOOTH, "Illustration", VoxlumeSmoothing=1.5, VoxlumeClip=1,
              VoxlumeClipOrigin=[50, 49, 80],
              VoxlumeClipNormal=[0, -1, 0.12], VoxlumeSilhouetteWidth=0.9)
stage.look_from((-0.75, -1.5, 0.4), 1.3)
finish(tooth)
stage.save("plates.png", columns=2)
stage.pictures = [picture.reduce(2) for picture in stage.pictures]
stage.save("plates_in_a_row.png")

stage = Stage(260, 350)
display = voxlume.show(volume("head_ct.vti"), BONE, view=stage.view, VoxlumeSmoothing=0.5)
stage.look_from((-0.75, -1.5, 0.1), 1.95)
for look in voxlume.look_names():
    voxlume.apply_look(display, look)
    stage.shoot(look)
stage.save("looks.png")
