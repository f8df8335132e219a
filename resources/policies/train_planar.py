"""Train the policy `builtin:network`, and write it beside this file.

Halfspace carries the weights in planar.json; planar.onnx is the same network as a user would export it.

The network imitates the law u = -Kx of the planar plant, but sees only states in the box |x_i| <= 1.
Outside it the tanh units saturate, so the input is too weak to catch a state such as (4, 3). The layers
have no biases, which keeps the origin an equilibrium.

Needs PyTorch (Debian: python3-torch). Building and testing Halfspace do not.
"""

import json
from pathlib import Path

import torch
from torch import nn

GAIN = torch.tensor([[-1.0, 4.0]])
TRAINING_BOX = 1.0
WIDTH = 16
PROBES = [[4.0, 3.0], [0.0, 0.0], [0.5, -0.25], [-1.0, 1.0], [-30.0, 7.5]]


def train() -> nn.Module:
    """Fit the network to the linear law by least squares on fresh random states."""
    torch.manual_seed(0)
    torch.set_num_threads(1)
    network = nn.Sequential(
        nn.Linear(2, WIDTH, bias=False),
        nn.Tanh(),
        nn.Linear(WIDTH, WIDTH, bias=False),
        nn.Tanh(),
        nn.Linear(WIDTH, 1, bias=False),
    )
    optimiser = torch.optim.Adam(network.parameters(), lr=3e-3)
    for _ in range(5000):
        states = TRAINING_BOX * (2 * torch.rand(256, 2) - 1)
        loss = nn.functional.mse_loss(network(states), -states @ GAIN.T)
        optimiser.zero_grad()
        loss.backward()
        optimiser.step()
    print(f"root-mean-square error in the box: {loss.item() ** 0.5:.4f}")
    return network.eval()


def main() -> None:
    network = train()
    weights = [layer.tolist() for layer in network.parameters()]
    Path(__file__).with_name("planar.json").write_text(json.dumps(weights) + "\n")
    torch.onnx.export(
        network,
        torch.zeros(1, 2),
        str(Path(__file__).with_name("planar.onnx")),
        input_names=["state"],
        output_names=["input"],
        dynamic_axes={"state": {0: "batch"}, "input": {0: "batch"}},
    )
    for state in PROBES:
        print(f"u{tuple(state)} = {network(torch.tensor(state)).item():.9g}")


if __name__ == "__main__":
    main()
