using Google.OrTools.ConstraintSolver;
using Google.Protobuf.WellKnownTypes;

namespace Dispatch.Benchmarks;

/// <summary>The same problem for OR-Tools' routing solver.</summary>
/// <remarks>
/// Times and loads are native matrices, so the solver never calls back into .NET. A dropoff's delay is a soft upper bound on its
/// time, and robots need not return. Several ways of starting and searching are offered, and the benchmark takes the best.
/// </remarks>
internal static class OrToolsRouting
{
    public static (FirstSolutionStrategy.Types.Value Start, LocalSearchMetaheuristic.Types.Value Search)[] Strategies { get; } =
    [
        (FirstSolutionStrategy.Types.Value.LocalCheapestCostInsertion, LocalSearchMetaheuristic.Types.Value.GuidedLocalSearch),
        (FirstSolutionStrategy.Types.Value.LocalCheapestCostInsertion, LocalSearchMetaheuristic.Types.Value.TabuSearch),
        (FirstSolutionStrategy.Types.Value.LocalCheapestCostInsertion, LocalSearchMetaheuristic.Types.Value.SimulatedAnnealing),
    ];

    public static double Solve(LiLimInstance instance, int seconds, int strategy)
    {
        using var indices = new RoutingIndexManager(instance.Hundredths.Length, instance.Robots, 0);
        using var model = new RoutingModel(indices);
        var transit = model.RegisterTransitMatrix([.. instance.Hundredths.Select(long[] (row) => [0, .. row[1..]])]);
        model.AddDimension(transit, 0, 1_000_000_000, true, "time");
        var time = model.GetMutableDimension("time");

        var loads = new long[instance.Hundredths.Length];
        foreach (var task in instance.Tasks)
        {
            (loads[task.Pickup], loads[task.Dropoff]) = (task.Load, -task.Load);
            var (pickup, dropoff) = (indices.NodeToIndex(task.Pickup), indices.NodeToIndex(task.Dropoff));
            model.AddPickupAndDelivery(pickup, dropoff);
            model.solver().Add(model.solver().MakeEquality(model.VehicleVar(pickup), model.VehicleVar(dropoff)));
            model.solver().Add(model.solver().MakeLessOrEqual(time.CumulVar(pickup), time.CumulVar(dropoff)));
            time.SetCumulVarSoftUpperBound(dropoff, instance.Hundredths[task.Pickup][task.Dropoff], 1);
        }

        model.AddDimension(model.RegisterUnaryTransitVector(loads), 0, instance.Capacity, true, "load");

        var parameters = operations_research_constraint_solver.DefaultRoutingSearchParameters();
        (parameters.FirstSolutionStrategy, parameters.LocalSearchMetaheuristic) = Strategies[strategy];
        parameters.TimeLimit = new Duration { Seconds = seconds };
        return model.SolveWithParameters(parameters)?.ObjectiveValue() / 100.0 ?? double.PositiveInfinity;
    }
}
