using Dispatch.Fleet.Commands.Tasks;
using Dispatch.Planning.Tours;
using Dispatch.Service.Tasks;

namespace Dispatch.Service.Tests.Faults;

/// <summary>A ward with one task, which it submits, and may cancel, until it is answered.</summary>
internal sealed class SimulatedWard
{
    private readonly World world;
    private readonly Network network;
    private readonly DateTimeOffset submitAt;
    private readonly DateTimeOffset? cancelAt;
    private bool submitted;
    private bool cancelAnswered;

    public SimulatedWard(string id, World world, Network network)
    {
        (this.world, this.network) = (world, network);
        submitAt = world.Now + (world.Random.Next(6) * World.Tick);
        cancelAt = world.Chance(0.3) ? submitAt + (world.Random.Next(8) * World.Tick) : null;
        var nodes = World.Site.Nodes.Select(node => node.Id).ToArray();
        world.Random.Shuffle(nodes);
        Order = new TaskRequest(
            nodes[0],
            nodes[1],
            id,
            Load: world.Random.Next(1, 3),
            Priority: world.Random.GetItems(Enum.GetValues<Priority>(), 1)[0],
            ReadyAt: world.Chance(0.2) ? submitAt + (3 * World.Tick) : null);
        (world.Loads[id], world.LoadSizes[id]) = (Order.Pickup, Order.Load);
    }

    public TaskRequest Order { get; }

    public bool Cancels => cancelAt is not null;

    public bool IsDone => submitted && Cancels == cancelAnswered;

    public void Act()
    {
        var id = Order.Id;
        if (!submitted && world.Now >= submitAt)
        {
            network.Execute($"submit {id}", Order.ToCommand(id), change => change.TaskOf(id), _ => submitted = true);
        }
        else if (submitted && !cancelAnswered && world.Now >= cancelAt)
        {
            network.Execute($"cancel {id}", new CancelTask(id), change => change.TaskOf(id), _ => cancelAnswered = true);
        }
    }
}
