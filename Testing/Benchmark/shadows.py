"""What shadows cost, and stock Volume's shadows."""

from harness import Options, Scene, milliseconds, psnr, ratio, seconds, table

BACKENDS = ("OpenGL", "CPU")


def cost(options: Options) -> None:
    rows = []
    for name in options.scenes:
        with Scene(options, name) as scene:
            row, pictures = [name], []
            for backend in BACKENDS:
                plain = scene.voxlume(VoxlumeBackend=backend, VoxlumeShadows=0).frame_time()
                shadowed = scene.set(VoxlumeShadows=1).frame_time()
                row += [milliseconds(shadowed), ratio(shadowed, plain)]
                pictures.append(scene.picture())
            rows.append([*row, f"{psnr(*pictures):.1f} dB"])
    table("Shadowed frames", ["Scene", "OpenGL", "Over unshadowed", "CPU", "Over unshadowed",
                              "Agreement"], rows)


def against_stock(options: Options) -> None:
    """Minutes long, so it runs only by name."""
    with Scene(options, "head_ct") as scene:
        ours = [scene.voxlume(VoxlumeBackend=backend, VoxlumeShadows=1).frame_time()
                for backend in BACKENDS]
        scene.view.ViewSize = [35, 30]  # Compiles the shader and uploads the volume cheaply.
        scene.stock("GPU Based", VolumetricScatteringBlending=2, GlobalIlluminationReach=1).render()
        scene.view.ViewSize = [700, 600]
        stock = seconds(scene.render)
    table("Shadows on head_ct beside stock Volume's", ["Stock", "OpenGL", "CPU"],
          [[milliseconds(stock), *(f"{ratio(stock, time)} faster" for time in ours)]])
