using Dispatch.Service.Rounds;
using Microsoft.Extensions.Time.Testing;

namespace Dispatch.Service.Tests.Rounds;

public class PacerTests
{
    private static readonly TimeSpan Work = TimeSpan.FromMilliseconds(100);

    private readonly FakeTimeProvider clock = new();
    private readonly Pacer pacer;

    public PacerTests() => pacer = new Pacer(clock);

    [Fact]
    public async Task Ordinary_work_waits_for_the_rest_and_urgent_news_ends_it()
    {
        await WorkAsync(Turn(isUrgent: false));

        var turn = Turn(isUrgent: false);
        clock.Advance(3 * Work);
        Assert.False(turn.IsCompleted);

        pacer.Wake(isUrgent: true);
        await turn;
    }

    [Fact]
    public async Task A_stream_of_urgent_work_starts_at_once_and_then_gets_a_third_of_the_time()
    {
        for (var count = 0; count < 6; count++)
        {
            await WorkAsync(Turn(isUrgent: true));
        }

        // The rest that is owed is 1.2 s, of which a second may be put off.
        var rest = 2 * Work;
        for (var count = 0; count < 10; count++)
        {
            var turn = Turn(isUrgent: true);
            clock.Advance(rest - (Work / 10));
            Assert.False(turn.IsCompleted);

            clock.Advance(Work / 10);
            await WorkAsync(turn);
        }
    }

    private Task Turn(bool isUrgent)
    {
        pacer.Wake(isUrgent);
        return pacer.BeginTurnAsync(CancellationToken.None);
    }

    private async Task WorkAsync(Task turn)
    {
        await turn;
        clock.Advance(Work);
        pacer.EndTurn();
    }
}
