using Dispatch.Fleet.Rows;
using Dispatch.Service.Storage;

namespace Dispatch.Service.Tests.Storage;

public class LineageTests
{
    private const int Replicas = 3;

    /// <summary>Replicas commit and catch up in any order, while the database now and then goes back to an earlier commit.</summary>
    [Fact]
    public void A_replica_keeps_its_state_only_if_the_database_holds_its_last_commit()
    {
        var statesKept = 0;
        for (var seed = 0; seed < 500; seed++)
        {
            var random = new Random(seed);
            List<HeadRow> history = [new HeadRow()];
            var known = Enumerable.Repeat(history[0], Replicas).ToArray();
            var writerIds = Array.ConvertAll(known, _ => Lineage.NewWriterId());
            for (var step = 0; step < 60; step++)
            {
                if (random.Next(10) == 0)
                {
                    history = history[..random.Next(1, history.Count + 1)];
                }

                var replica = random.Next(Replicas);
                var isInHistory = history.Exists(head => ReferenceEquals(head, known[replica]));
                var keepsState = history[^1].DescendsFrom(known[replica]);
                Assert.True(keepsState == isInHistory, $"Seed {seed}, step {step}");
                if (keepsState)
                {
                    statesKept++;
                }
                else
                {
                    writerIds[replica] = Lineage.NewWriterId();
                }

                if (random.Next(3) > 0)
                {
                    history.Add(history[^1].CommittedBy(writerIds[replica], history[^1].Revision + 1));
                }

                known[replica] = history[^1];
            }
        }

        Assert.InRange(statesKept, 15_000, 29_000);
    }
}
