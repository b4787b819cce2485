using Dispatch.Fleet.Commands.Tasks;
using Dispatch.Fleet.Rows;
using Dispatch.Planning.Tours;
using Dispatch.Service.Tasks;

namespace Dispatch.Service.Tests.Faults;

/// <summary>A ward with one task, which it submits, and may cancel. It repeats each request until it is answered.</summary>
internal sealed class SimulatedWard
{
    private const int MaxTicksBeforeSubmitting = 5;
    private const int MaxTicksBeforeCancelling = 7;
    private const int MaxLoad = 2;
    private const int TicksToPrepareLoad = 3;

    private readonly Network network;
    private readonly Timeline timeline;
    private readonly DateTimeOffset submitAt;
    private readonly DateTimeOffset? cancelAt;
    private bool isSubmitAnswered;
    private bool isCancelAnswered;

    public SimulatedWard(string task, Network network, Timeline timeline, FaultInjector faults)
    {
        this.network = network;
        this.timeline = timeline;
        var random = faults.Random;
        submitAt = timeline.Now + (random.Next(MaxTicksBeforeSubmitting + 1) * Timeline.Tick);
        if (faults.Chance(0.3))
        {
            cancelAt = submitAt + (random.Next(MaxTicksBeforeCancelling + 1) * Timeline.Tick);
        }

        var nodes = RingSite.Published.Nodes.Select(node => node.Id).ToArray();
        random.Shuffle(nodes);
        var load = random.Next(1, MaxLoad + 1);
        var priority = random.GetItems(Enum.GetValues<Priority>(), 1)[0];
        Order = new TaskRequest(nodes[0], nodes[1], task, Load: load, Priority: priority);
        if (faults.Chance(0.2))
        {
            Order = Order with { ReadyAt = submitAt + (TicksToPrepareLoad * Timeline.Tick) };
        }
    }

    public TaskRequest Order { get; }

    public bool Cancels => cancelAt is not null;

    public bool IsDone => isSubmitAnswered && (isCancelAnswered || !Cancels);

    /// <summary>Forgets the answers, so that each request is sent again.</summary>
    public void StartOver()
    {
        isSubmitAnswered = false;
        isCancelAnswered = false;
    }

    /// <summary>Does one tick's work.</summary>
    public void Act()
    {
        var id = Order.Id;
        if (!isSubmitAnswered && timeline.Now >= submitAt)
        {
            // The site may lack one of the task's nodes for now.
            var submit = Order.ToCommand(id);
            network.SendCommand($"submit {id}", submit, change => change.TaskOf(id), answer => isSubmitAnswered |= answer is TaskRow);
        }
        else if (isSubmitAnswered && !isCancelAnswered && timeline.Now >= cancelAt)
        {
            network.SendCommand($"cancel {id}", new CancelTask(id), change => change.TaskOf(id), _ => isCancelAnswered = true);
        }
    }
}
