"""Write the networks in exports/ with PyTorch, and the outputs that PyTorch computes for them."""

import json
from pathlib import Path

import torch
from torch import Tensor, nn

FOLDER = Path(__file__).with_name("exports")
STATES = [[4.0, 3.0], [-0.5, 0.25], [0.0, -2.0]]


class ActorCritic(nn.Module):
    """Built like a Stable-Baselines3 policy: the action, the value and a log-probability."""

    def __init__(self) -> None:
        super().__init__()
        self.body = nn.Sequential(nn.Flatten(), nn.Linear(2, 6), nn.Tanh())
        self.action = nn.Linear(6, 1)
        self.value = nn.Linear(6, 1)
        self.log_std = nn.Parameter(torch.zeros(1))

    def forward(self, state: Tensor) -> tuple[Tensor, Tensor, Tensor]:
        features = self.body(state.float())
        mean = self.action(features)
        choice = torch.distributions.Normal(mean, torch.ones_like(mean) * self.log_std.exp())
        return choice.mean.reshape(-1, 1), self.value(features), choice.log_prob(mean).sum(dim=1)


class Features(nn.Module):
    """Normalises, slices and joins the state, and clips the action."""

    def __init__(self) -> None:
        super().__init__()
        self.layers = nn.Sequential(nn.Linear(4, 5), nn.GELU(), nn.Linear(5, 1))

    def forward(self, state: Tensor) -> Tensor:
        x = (state.view(state.size(0), -1) - torch.tensor([0.5, -1.0])) / 2
        features = torch.cat([x, -x[:, 1:] ** 2, (x[:, 0] * x[:, 1]).unsqueeze(1)], dim=1)
        return self.layers(features).clamp(min=-0.3).squeeze(-1)


def stack(*middle: nn.Module) -> nn.Module:
    """One layer of each given kind, with linear layers between them."""
    layers: list[nn.Module] = [nn.Linear(2, 4)]
    for layer in middle:
        layers += [layer, nn.Linear(4, 4)]
    return nn.Sequential(*layers, nn.Linear(4, 1))


def export(name: str, network: nn.Module, example: Tensor, opset: int, symbolic: bool = False) -> list[float]:
    network.eval()
    axes = {"state": {0: "batch"}} if symbolic else None
    path = str(FOLDER / f"{name}.onnx")
    torch.onnx.export(network, example, path, input_names=["state"], dynamic_axes=axes, opset_version=opset)
    outputs = network(torch.tensor(STATES, dtype=example.dtype))
    return (outputs[0] if isinstance(outputs, tuple) else outputs).flatten().tolist()


def main() -> None:
    torch.manual_seed(1)
    torch.distributions.Distribution.set_default_validate_args(False)
    row = torch.zeros(1, 2)
    normalised = stack(nn.BatchNorm1d(4), nn.PReLU(), nn.SELU(), nn.Dropout())
    normalised(10 * torch.randn(50, 2))  # gathers the running statistics
    outputs = {
        "actor_critic": export("actor_critic", ActorCritic(), row, 17, symbolic=True),
        "features": export("features", Features(), row, 13, symbolic=True),
        "double": export("double", stack(nn.Tanh(), nn.Sigmoid()).double(), row.double(), 14),
        "vector": export("vector", stack(nn.ELU(0.5), nn.Softplus()), torch.zeros(2), 11),
        "opset_8": export("opset_8", stack(nn.LeakyReLU(0.2), nn.Hardtanh(-0.5, 0.5), nn.ReLU()), row, 8),
        "fixed_batch": export("fixed_batch", normalised, torch.zeros(5, 2), 15),
    }
    (FOLDER / "outputs.json").write_text(json.dumps({"states": STATES, "outputs": outputs}, indent=1) + "\n")


if __name__ == "__main__":
    main()
