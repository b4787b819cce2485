using Dispatch.Planning.LifeCycle;
using static Dispatch.Planning.LifeCycle.TaskState;

namespace Dispatch.Planning.Tests;

public class TaskProgressTests
{
    private static readonly TaskProgress OnBoardA = TaskProgress.Queued.AssignTo("a").PickUp("a");

    [Fact]
    public void A_stale_plan_undoes_neither_a_pickup_nor_a_cancellation()
    {
        Assert.Equal(new(Loaded, "a"), OnBoardA.AssignTo("b"));
        Assert.Equal(new(Cancelled, null), TaskProgress.Queued.Cancel().AssignTo("b"));
    }

    [Fact]
    public void The_first_robot_to_pick_up_has_the_load()
    {
        var progress = TaskProgress.Queued.AssignTo("b").PickUp("a");

        Assert.Equal(new(Loaded, "a"), progress);
        Assert.Contains("on board robot 'a'", Assert.Throws<WrongStateException>(() => progress.PickUp("b")).Message);
    }

    [Fact]
    public void Late_repeats_change_nothing()
    {
        var delivered = OnBoardA.DropOff("a", atDestination: true);
        var returned = OnBoardA.Cancel().DropOff("a", atDestination: false);

        Assert.Equal(new(Delivered, "a"), delivered.PickUp("a").DropOff("a", true));
        Assert.Equal(new(Cancelled, "a"), returned.PickUp("a").DropOff("a", true).Cancel());
    }

    [Fact]
    public void A_load_picked_up_during_its_cancellation_is_returned() =>
        Assert.Equal(new(Returning, "a"), TaskProgress.Queued.AssignTo("a").Cancel().PickUp("a"));

    [Fact]
    public void A_load_unloaded_at_its_dropoff_during_its_cancellation_is_delivered() =>
        Assert.Equal(new(Delivered, "a"), OnBoardA.Cancel().DropOff("a", atDestination: true));

    [Fact]
    public void Impossible_steps_are_refused()
    {
        Assert.Throws<WrongStateException>(() => TaskProgress.Queued.AssignTo("a").DropOff("a", true));
        Assert.Throws<WrongStateException>(() => OnBoardA.DropOff("b", true));
        Assert.Throws<WrongStateException>(() => OnBoardA.DropOff("a", true).Cancel());
    }
}
