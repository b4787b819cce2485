using Dispatch.Fleet;
using Dispatch.Fleet.Changes;
using Dispatch.Fleet.Commands.Tasks;
using Dispatch.Fleet.Rows;
using Dispatch.Fleet.State;
using Dispatch.Service.Http;
using Dispatch.Service.Storage;

namespace Dispatch.Service.Tests.Storage;

public class StoreTests
{
    [Theory, ClassData<BothDatabases>]
    public async Task A_row_that_the_database_refuses_is_our_fault_and_fails_no_other_write(Db db)
    {
        await using var service = await TestService.StartAsync(db);
        var store = service.Part<FleetStore>();
        var numberInUse = store.State.Head.LastNumber;

        // Queued from within the store's loop, they are all served in one batch.
        var writes = await store.WriteAsync(_ => new[]
        {
            store.ExecuteAsync(new SubmitTask("before", "pharmacy", "ward-1n5")),
            store.ExecuteAsync(new DirectWrite(draft => draft.Put(new EventRow("twice") { Number = numberInUse }))),
            store.ExecuteAsync(new SubmitTask("after", "pharmacy", "ward-1n5")),
        });

        Assert.Equal(500, ErrorAnswer.To(await Record.ExceptionAsync(() => writes[1])).Status);
        await Task.WhenAll(writes[0], writes[2]);
        Assert.Equal(["before", "after"], (await service.GetAsync("tasks")).Each("id"));
        Assert.DoesNotContain("is failing", service.Log);
    }

    [Fact]
    public void A_change_that_only_asks_for_a_plan_is_committed()
    {
        var batch = new Batch(FleetState.Empty, new FleetSettings(), DateTimeOffset.UnixEpoch);

        batch.Run([new AskForAPlan()]);

        Assert.True(batch.HasChanges);
        Assert.Equal(1, batch.State.Head.PlanWantedAt);
    }

    private sealed class AskForAPlan : QueuedWrite
    {
        public override FleetChange Run(FleetTransaction transaction) => transaction.Finish() with { WantsPlan = true };

        public override void Answer()
        {
        }

        public override void Fail(Exception failure) => throw failure;
    }
}
