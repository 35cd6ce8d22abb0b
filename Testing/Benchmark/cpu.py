"""The CPU back end by itself."""

import copy

from harness import Options, Scene, median_seconds, milliseconds, ratio, table
import voxlume


def three_dimensional(scene: Scene) -> str:
    """The scene's function in two halves that depend on f' and f'' differently, which forces a
    true 3D table while showing nearly the same."""
    function = voxlume.function_of(scene.display)
    weak = function.features[0]
    strong = copy.deepcopy(weak)
    weak.update(ranges=[None, [0, 20]], emphasis=0.1)
    strong.update(ranges=[None, [20, None]], emphasis=0.3)
    function.features.append(strong)
    return function.to_json()


def dragging_rate(scene: Scene) -> float:
    def frame() -> None:
        scene.view.GetActiveCamera().Azimuth(3)
        scene.view.InteractiveRender()
        scene.view.GetRenderWindow().WaitForCompletion()

    scene.aim()
    return 1 / median_seconds(frame, 30)


def kernel_times(scene: Scene) -> list[float]:
    """The least time within the mapper on one thread and on two, taken in turns, since the
    machine's pace drifts. ParaView's own drawing is not the kernel's to scale."""
    scene.aim()
    times = []
    for turn in range(8 * scene.frames):
        scene.set(VoxlumeThreads=1 + turn % 2).render()
        times.append(float(voxlume.status(scene.display)["seconds"]))
    return [min(times[::2]), min(times[1::2])]


def variations(options: Options) -> None:
    rows = []
    for name in options.scenes:
        with Scene(options, name) as scene:
            sets = []
            for instructions in ("Baseline", "AVX2", "AVX-512"):
                duration = scene.voxlume(VoxlumeBackend="CPU",
                                         VoxlumeInstructionSet=instructions).frame_time()
                ran = voxlume.status(scene.display)["instruction_set"] == instructions
                sets.append(milliseconds(duration) if ran else "not on this processor")
            threads = kernel_times(scene)
            rate = dragging_rate(scene.set(VoxlumeThreads=0))
            flat = scene.frame_time()
            deep = scene.set(VoxlumeTransferFunction=three_dimensional(scene),
                             VoxlumeClassification="Features").frame_time()
            rows.append([name, *sets, ratio(*threads), ratio(deep, flat), f"{rate:.0f} fps"])
    table("The CPU back end", ["Scene", "Baseline", "AVX2", "AVX-512", "Two threads over one",
                               "Cost of a 3D function", "Dragging"], rows)
