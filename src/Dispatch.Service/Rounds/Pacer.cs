namespace Dispatch.Service.Rounds;

/// <summary>
/// Says when a loop's next turn of work begins. Under a stream of changes, turns would run back to back. A rest after each leaves the cores
/// and the store mostly to requests.
/// </summary>
/// <remarks>Urgent work may put off some rest, which is then owed. So it starts at once, yet an endless stream of it is paced.</remarks>
internal sealed class Pacer(TimeProvider clock)
{
    private const int RestPerTimeWorked = 4;
    private const int RestPerTimeWorkedUrgently = 2;

    private static readonly TimeSpan MaxRestPerTurn = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan MaxRestPutOff = TimeSpan.FromSeconds(1);

    private readonly long createdAt = clock.GetTimestamp();
    private volatile TaskCompletionSource wanted = NewSignal();
    private volatile TaskCompletionSource wantedUrgently = NewSignal();
    private TimeSpan turnBeganAt;
    private TimeSpan restEndsAt;
    private int restPerTimeInTurn;

    /// <summary>The longest that work which is wanted has to wait.</summary>
    public static TimeSpan MaxRest => MaxRestPerTurn + MaxRestPutOff;

    private TimeSpan Now => clock.GetElapsedTime(createdAt);

    /// <summary>Asks for a turn. However often this is called before a turn begins, that turn serves all. Any thread may call it.</summary>
    public void Wake(bool isUrgent)
    {
        if (isUrgent)
        {
            wantedUrgently.TrySetResult();
        }

        wanted.TrySetResult();
    }

    /// <summary>Waits until a turn is wanted and the rest is over.</summary>
    public async Task BeginTurnAsync(CancellationToken cancellation)
    {
        await wanted.Task.WaitAsync(cancellation);
        await Task.WhenAny(WaitUntilAsync(restEndsAt, cancellation), wantedUrgently.Task);
        await WaitUntilAsync(restEndsAt - MaxRestPutOff, cancellation);
        restPerTimeInTurn = wantedUrgently.Task.IsCompleted ? RestPerTimeWorkedUrgently : RestPerTimeWorked;
        wantedUrgently = NewSignal();
        wanted = NewSignal();
        turnBeganAt = Now;
    }

    public void EndTurn()
    {
        var now = Now;
        var restOwed = Positive(restEndsAt - turnBeganAt);
        var restEarned = restPerTimeInTurn * (now - turnBeganAt);
        restEndsAt = now + restOwed + (restEarned < MaxRestPerTurn ? restEarned : MaxRestPerTurn);
    }

    private static TaskCompletionSource NewSignal() => new(TaskCreationOptions.RunContinuationsAsynchronously);

    private static TimeSpan Positive(TimeSpan time) => time > TimeSpan.Zero ? time : TimeSpan.Zero;

    private Task WaitUntilAsync(TimeSpan time, CancellationToken cancellation) => Task.Delay(Positive(time - Now), clock, cancellation);
}
