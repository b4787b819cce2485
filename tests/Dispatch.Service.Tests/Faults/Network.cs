using Dispatch.Fleet;
using Dispatch.Fleet.Changes;
using Dispatch.Service.Storage;

namespace Dispatch.Service.Tests.Faults;

/// <summary>A call to the service, in place of an HTTP request.</summary>
/// <param name="OnAnswer">Gets the result, or the exception that stands for a 4xx. It may be called never, once or more often.</param>
internal sealed record Request(string Name, Func<FleetStore, Task<object>> Call, Action<object> OnAnswer)
{
    /// <summary>Whether the request is answered from memory.</summary>
    public bool IsRead { get; init; }

    public static Request For(string name, ICommand command, Func<FleetChange, object> answerOf, Action<object> onAnswer) =>
        new(name, async store => answerOf(await store.ExecuteAsync(command)), onAnswer);
}

/// <summary>Drops, delays, repeats and reorders both requests and answers.</summary>
internal sealed class Network(Timeline timeline, FaultInjector faults)
{
    private const int MaxDelayTicks = 8;
    private const int MaxRequestsPerBatch = 6;

    private readonly List<InTransit<Request>> requests = [];
    private readonly List<InTransit<Action>> answers = [];

    /// <summary>Whether no message is still on its way.</summary>
    public bool IsEmpty => requests.Count == 0 && answers.Count == 0;

    public bool HasRequestsDue => requests.Exists(request => request.DueAt <= timeline.Now);

    public void SendCommand(string name, ICommand command, Func<FleetChange, object> answerOf, Action<object> onAnswer) =>
        Send(Request.For(name, command, answerOf, onAnswer));

    public void Send(Request request) => Post(requests, request);

    public void SendAnswer(Request request, object answer) => Post(answers, () => request.OnAnswer(answer));

    /// <summary>Some of the requests that are due, in any order.</summary>
    public List<Request> TakeRequests() => TakeDue(requests, maxCount: faults.Random.Next(1, MaxRequestsPerBatch + 1));

    public void DropAll()
    {
        requests.Clear();
        answers.Clear();
    }

    public void DeliverAnswers()
    {
        foreach (var deliver in TakeDue(answers, maxCount: int.MaxValue))
        {
            deliver();
        }
    }

    private void Post<T>(List<InTransit<T>> queue, T message)
    {
        if (faults.Injects("dropped message", probability: 0.08))
        {
            return;
        }

        var isRepeated = faults.Injects("repeated message", probability: 0.08);
        Enqueue(queue, message, delayProbability: 0.1);
        if (isRepeated)
        {
            Enqueue(queue, message, delayProbability: 0.7);
        }
    }

    private void Enqueue<T>(List<InTransit<T>> queue, T message, double delayProbability)
    {
        var dueAt = timeline.Now;
        if (faults.Injects("delayed message", delayProbability))
        {
            dueAt += faults.Random.Next(1, MaxDelayTicks + 1) * Timeline.Tick;
        }

        var anyPosition = faults.Random.Next(queue.Count + 1);
        queue.Insert(anyPosition, new InTransit<T>(dueAt, message));
    }

    private List<T> TakeDue<T>(List<InTransit<T>> queue, int maxCount)
    {
        var due = queue.Where(entry => entry.DueAt <= timeline.Now).Take(maxCount).ToList();
        foreach (var entry in due)
        {
            queue.Remove(entry);
        }

        return [.. due.Select(entry => entry.Message)];
    }

    private readonly record struct InTransit<T>(DateTimeOffset DueAt, T Message);
}
