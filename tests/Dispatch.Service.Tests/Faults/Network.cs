using Dispatch.Fleet;
using Dispatch.Fleet.Changes;
using Dispatch.Service.Storage;

namespace Dispatch.Service.Tests.Faults;

/// <param name="OnAnswer">Gets the result, or the exception that stands for a 409. It may be called never, once or more often.</param>
internal sealed record Request(string Name, Func<FleetStore, Task<object>> Call, Action<object> OnAnswer);

/// <summary>Drops, delays, repeats and reorders both requests and answers.</summary>
internal sealed class Network(World world)
{
    private const int LongestDelayTicks = 8;

    private readonly List<(DateTimeOffset Due, Request Request)> requests = [];
    private readonly List<(DateTimeOffset Due, Action Hear)> answers = [];

    /// <summary>No message is still to come from the past.</summary>
    public bool IsEmpty => requests.Count + answers.Count == 0;

    public bool HasRequestsDue => requests.Exists(entry => entry.Due <= world.Now);

    public void Execute(string name, ICommand command, Func<FleetChange, object> answerOf, Action<object> onAnswer) =>
        Send(new(name, async store => answerOf(await store.ExecuteAsync(command)), onAnswer));

    public void Send(Request request) => Post(requests, request);

    public void Answer(Request request, object answer) => Post(answers, () => request.OnAnswer(answer));

    /// <summary>Some of the requests that are due, in any order.</summary>
    public List<Request> TakeRequests() => Take(requests, world.Random.Next(1, 7));

    public void DeliverAnswers() => Take(answers, int.MaxValue).ForEach(hear => hear());

    private void Post<T>(List<(DateTimeOffset, T)> queue, T message)
    {
        var copies = world.Strikes("dropped message", 0.08) ? 0 : world.Strikes("repeated message", 0.08) ? 2 : 1;
        for (var copy = 0; copy < copies; copy++)
        {
            var ticks = world.Strikes("delayed message", copy == 0 ? 0.1 : 0.7) ? world.Random.Next(1, LongestDelayTicks + 1) : 0;
            queue.Insert(world.Random.Next(queue.Count + 1), (world.Now + (ticks * World.Tick), message));
        }
    }

    private List<T> Take<T>(List<(DateTimeOffset Due, T Message)> queue, int most)
    {
        var due = queue.Where(entry => entry.Due <= world.Now).Take(most).ToList();
        due.ForEach(entry => queue.Remove(entry));
        return [.. due.Select(entry => entry.Message)];
    }
}
