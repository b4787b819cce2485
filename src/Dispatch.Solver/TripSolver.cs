using Dispatch.Planning;
using Dispatch.Planning.Batch;
using Google.OrTools.Sat;

namespace Dispatch.Solver;

/// <summary>Solves the batch policy's integer program with OR-Tools' CP-SAT. The native library is loaded on first use.</summary>
/// <remarks>
/// A trip is a set of tasks that one robot could take together. The solver chooses the cheapest trips that cover every task. Tasks that no
/// real robot can take have trips of a made-up dummy robot.
/// </remarks>
public static class TripSolver
{
    // CP-SAT takes whole numbers, so costs are counted in this unit, or in a larger one where the sum could overflow 62 bits.
    private const double MinCostUnit = 0.001;
    private const double MaxObjective = 1e18;

    /// <summary>The same options, with this solver set for the batch policy.</summary>
    public static PlannerOptions AddTo(PlannerOptions options) => options with { Batch = options.Batch with { Solver = Solve } };

    private static TripChoice Solve(TripProgram program, BatchOptions options)
    {
        if (NativeSolver.LoadFault is { } fault)
        {
            return new TripChoice(Trips: null, fault);
        }

        return SolveNatively(program, options);
    }

    private static TripChoice SolveNatively(TripProgram program, BatchOptions options)
    {
        // The model has one variable for each trip, which says whether the trip is chosen.
        var model = new CpModel();
        BoolVar[] isChosen = [.. program.Trips.Select(_ => model.NewBoolVar(name: ""))];
        AddConstraints(model, isChosen, program.Trips);
        AddHints(model, isChosen, program.KnownChoice);
        AddObjective(model, isChosen, program.Trips);

        using var solver = new CpSolver { StringParameters = ParametersFor(options) };
        var status = solver.Solve(model);
        return status switch
        {
            CpSolverStatus.Optimal => new TripChoice(ChosenTrips(solver, isChosen)),
            CpSolverStatus.Feasible => new TripChoice(ChosenTrips(solver, isChosen), LimitReached(solver, options)),
            CpSolverStatus.Unknown => new TripChoice(Trips: null, LimitReached(solver, options)),
            _ => new TripChoice(Trips: null, $"the solver ended with the status {status}"),
        };
    }

    /// <summary>Each real robot takes at most one trip, and each task is in exactly one.</summary>
    private static void AddConstraints(CpModel model, BoolVar[] isChosen, IReadOnlyList<Trip> trips)
    {
        var allTrips = Enumerable.Range(0, trips.Count);
        var realTrips = allTrips.Where(trip => trips[trip].Robot != Trip.DummyRobot);
        foreach (var tripsOfRobot in realTrips.GroupBy(trip => trips[trip].Robot))
        {
            model.AddAtMostOne(tripsOfRobot.Select(trip => isChosen[trip]));
        }

        var memberships = allTrips.SelectMany(trip => trips[trip].Tasks.Select(task => (Trip: trip, Task: task)));
        foreach (var membershipsOfTask in memberships.GroupBy(membership => membership.Task))
        {
            model.AddExactlyOne(membershipsOfTask.Select(membership => isChosen[membership.Trip]));
        }
    }

    private static void AddHints(CpModel model, BoolVar[] isChosen, IReadOnlyList<int> knownChoice)
    {
        var knownTrips = knownChoice.ToHashSet();
        for (var trip = 0; trip < isChosen.Length; trip++)
        {
            model.AddHint(isChosen[trip], knownTrips.Contains(trip) ? 1 : 0);
        }
    }

    private static void AddObjective(CpModel model, BoolVar[] isChosen, IReadOnlyList<Trip> trips)
    {
        var costUnit = Math.Max(MinCostUnit, trips.Sum(trip => Math.Abs(trip.Cost)) / MaxObjective);
        var wholeCosts = trips.Select(trip => (long)Math.Round(trip.Cost / costUnit));
        model.Minimize(LinearExpr.WeightedSum(isChosen, wholeCosts));
    }

    private static string ParametersFor(BatchOptions options)
    {
        List<string> parameters =
        [
            "num_workers:1",
            FormattableString.Invariant($"max_deterministic_time:{options.MaxWork}"),

            // Ctrl+C belongs to the host.
            "catch_sigint_signal:false",

            // Allowing fractions of trips (the linear relaxation) gives nearly the exact answer to this kind of problem. So the solver's
            // budget goes to that, and not to simplifying the model first.
            "linearization_level:2",
            "add_lp_constraints_lazily:false",
            "cp_model_presolve:false",
            "cp_model_probing_level:0",
            "symmetry_level:0",
        ];
        if (options.TimeLimit is { } limit)
        {
            parameters.Add(FormattableString.Invariant($"max_time_in_seconds:{limit.TotalSeconds}"));
        }

        return string.Join(' ', parameters);
    }

    private static int[] ChosenTrips(CpSolver solver, BoolVar[] isChosen) =>
        [.. Enumerable.Range(0, isChosen.Length).Where(trip => solver.BooleanValue(isChosen[trip]))];

    /// <summary>
    /// Says which limit stopped the solver: the clock, or its count of operations (its work). CP-SAT does not tell, so the clock is blamed
    /// if there was work to spare.
    /// </summary>
    private static string LimitReached(CpSolver solver, BatchOptions options)
    {
        var hasWorkToSpare = solver.Response is { } response && response.DeterministicTime < options.MaxWork;
        var limit = hasWorkToSpare && options.TimeLimit is not null ? "time" : "work";
        return $"the solver reached its {limit} limit";
    }
}
