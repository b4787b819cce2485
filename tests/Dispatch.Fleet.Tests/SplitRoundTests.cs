using Dispatch.Fleet.Changes;
using Dispatch.Fleet.Commands.Robots;
using Dispatch.Fleet.Commands.Tasks;
using Dispatch.Fleet.Commands.Zones;
using Dispatch.Fleet.Rounds;
using Dispatch.Fleet.Rows;
using Dispatch.Fleet.State;
using Dispatch.Planning;
using Dispatch.Planning.LifeCycle;
using Dispatch.Planning.Tours;

namespace Dispatch.Fleet.Tests;

/// <summary>Rounds whose search runs while the fleet goes on, and while quick plans answer news.</summary>
public class SplitRoundTests
{
    private readonly TestFleet fleet = new();
    private readonly PlanningRounds rounds;

    public SplitRoundTests() => rounds = new PlanningRounds(fleet.Settings);

    [Fact]
    public void A_reaction_writes_only_the_route_that_gains_the_task()
    {
        fleet.Execute(new RegisterRobot("r1", "a", 1), new RegisterRobot("r2", "e", 1), new SubmitTask("far", "e", "d"));
        Execute(rounds.React(fleet));
        fleet.Now += TimeSpan.FromSeconds(20);
        fleet.Execute(new SubmitTask("stat", "a", "b") { Priority = Priority.Stat });

        var change = Assert.Single(Execute(rounds.React(fleet)));

        Assert.Equal(["r1"], change.Rows<RobotRow>().Select(robot => robot.Id).Distinct());
        Assert.Equal("a+stat b-stat", fleet.RouteOf("r1"));
        Assert.Empty(Execute(rounds.React(fleet)));
    }

    [Fact]
    public void A_reaction_leads_round_a_zone_that_has_just_closed()
    {
        fleet.Execute(new RegisterRobot("r1", "a", 1), new SubmitTask("t1", "a", "c"));
        Execute(rounds.React(fleet));
        Assert.Equal("a+t1 c-t1", fleet.RouteOf("r1"));

        fleet.Execute(new ClosePlace(ClosurePlace.Zone("lift"), fleet.Now.AddHours(1)));
        Execute(rounds.React(fleet));

        Assert.Equal("a+t1 b c-t1", fleet.RouteOf("r1"));
    }

    [Fact]
    public void A_search_is_published_although_a_task_was_placed_meanwhile_and_each_move_is_counted_once()
    {
        fleet.Execute(new RegisterRobot("far", "e", 1), new SubmitTask("t1", "b", "a"));
        Execute(rounds.React(fleet));
        fleet.Execute(new RegisterRobot("near", "b", 1), new RegisterRobot("third", "w", 1));
        var improved = rounds.PrepareSearch(fleet)();
        fleet.Execute(new SubmitTask("stat", "w", "d") { Priority = Priority.Stat });
        Execute(rounds.React(fleet));
        Assert.Equal("far", fleet.State.OpenTasks["t1"].Robot);

        Execute(rounds.Publish(fleet, improved));

        var moved = fleet.State.OpenTasks["t1"];
        Assert.Equal(("near", 1, "far"), (moved.Robot, moved.Reassignments, moved.Assignment.Previous));
        Assert.Equal(AssignmentCause.BestRobot, moved.Assignment.Cause);
        Assert.Equal("w+stat d-stat", fleet.RouteOf("third"));
        Assert.Equal(0, fleet.State.OpenTasks["stat"].Reassignments);
    }

    [Fact]
    public void A_search_does_not_move_a_load_that_was_picked_up_meanwhile()
    {
        fleet.Execute(new RegisterRobot("far", "e", 1), new SubmitTask("t1", "b", "a"));
        Execute(rounds.React(fleet));
        fleet.Execute(new RegisterRobot("near", "b", 1));
        var improved = rounds.PrepareSearch(fleet)();
        fleet.Execute(new ReportPosition("far", "b"), new ConfirmPickup("t1", "far"));

        Execute(rounds.Publish(fleet, improved));

        Assert.Equal(("b a-t1", "b"), (fleet.RouteOf("far"), fleet.RouteOf("near")));
    }

    [Fact]
    public void Whatever_happens_during_a_search_each_task_is_planned_once_and_news_keeps_its_robot()
    {
        for (var seed = 1; seed <= 40; seed++)
        {
            var random = new Random(seed);
            var day = new TestFleet();
            var dayRounds = new PlanningRounds(day.Settings);
            var commands = new RandomCommands(random, day);
            for (var round = 0; round < 40; round++)
            {
                Run(dayRounds.React(day));
                var improved = dayRounds.PrepareSearch(day)();
                for (var count = random.Next(12); count > 0; count--)
                {
                    TryExecute(day, commands.Next());
                    Run(dayRounds.React(day).Take(random.Next(2)));
                }

                if (day.State.Graph == improved.Graph)
                {
                    AssertMergeIsSound(improved, new Snapshots(improved.Graph, day.Settings).Take(day.State, day.Now));
                }

                Run(dayRounds.Publish(day, improved));
            }

            void Run(IEnumerable<ICommand> part) => Assert.All(part, command => day.Execute(command));
        }
    }

    [Fact]
    public void News_is_urgent_if_a_high_priority_needs_a_robot_or_a_robots_way_is_blocked()
    {
        fleet.Execute(new RegisterRobot("r1", "a", 1));
        Assert.False(IsUrgent(new SubmitTask("t1", "a", "c")));
        fleet.Execute(new ConfirmPickup("t1", "r1"));
        fleet.Plan();

        Assert.False(IsUrgent(new ReportObservation(Blocked: true) { Zone = "door" }));
        Assert.True(IsUrgent(new ReportObservation(Blocked: true) { Zone = "lift" }));
        Assert.True(IsUrgent(new SubmitTask("t2", "a", "c") { Priority = Priority.Urgent }));

        bool IsUrgent(ICommand command)
        {
            var before = fleet.State;
            return UrgentNews.IsIn([.. fleet.Execute(command).Rows<Row>()], before, fleet.State);
        }
    }

    private static void AssertMergeIsSound(ImprovedPlan improved, Snapshot present)
    {
        var merged = PlanMerge.Of(improved, present, maxTasksPerRobot: 100);
        Assert.Equal(Work(present), Work(merged));

        var searchedTasks = Work(improved.Searched).Select(work => work.Task).ToHashSet();
        foreach (var (before, after) in present.Robots.Zip(merged.Robots))
        {
            Assert.Equal(OnBoard(before), OnBoard(after));
            Assert.Equal(NewStops(before), NewStops(after));
            Assert.Subset(StopsBeforeNews(before), StopsBeforeNews(after));
            Assert.All(after.Stops.GroupBy(stop => stop.Delivery.Id), stops => Assert.False(stops.Last().IsPickup));
        }

        IEnumerable<Stop> NewStops(RobotState robot) => robot.Stops.Where(stop => !searchedTasks.Contains(stop.Delivery.Id));

        HashSet<Stop> StopsBeforeNews(RobotState robot) =>
            [.. robot.Stops.Reverse().SkipWhile(stop => searchedTasks.Contains(stop.Delivery.Id))];

        static IEnumerable<string> OnBoard(RobotState robot) =>
            robot.Stops.GroupBy(stop => stop.Delivery.Id).Where(stops => stops.Count() == 1).Select(stops => stops.Key).Order();

        static IEnumerable<(string Task, bool IsPickup)> Work(Snapshot snapshot)
        {
            var queued = snapshot.Queue.SelectMany(delivery => new[] { Stop.PickupOf(delivery), Stop.DropoffOf(delivery) });
            var stops = snapshot.Robots.SelectMany(robot => robot.Stops).Concat(queued);
            return stops.Select(stop => (stop.Delivery.Id, stop.IsPickup)).Order();
        }
    }

    private static void TryExecute(TestFleet day, ICommand command)
    {
        try
        {
            day.Execute(command);
        }
        catch (Exception refusal) when (refusal is InvalidInputException or WrongStateException or NotFoundException)
        {
            // Being refused is one of the things that a command can do.
        }
    }

    private List<FleetChange> Execute(IEnumerable<ICommand> part) => [.. part.Select(command => fleet.Execute(command))];
}
