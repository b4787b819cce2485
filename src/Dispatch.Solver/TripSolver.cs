using System.Runtime.InteropServices;
using Dispatch.Planning;
using Dispatch.Planning.Batch;
using Google.OrTools.Sat;

namespace Dispatch.Solver;

/// <summary>Solves the batch policy's integer program with OR-Tools' CP-SAT. The native library is loaded on first use.</summary>
public static class TripSolver
{
    private const double FinestCostUnit = 0.001;

    /// <summary>CP-SAT refuses an objective that could overflow 62 bits.</summary>
    private const double LargestObjective = 1e18;

    public static PlannerOptions AddTo(PlannerOptions options) => options with { Batch = options.Batch with { Solver = Solve } };

    private static TripChoice Solve(TripProgram program, BatchOptions options)
    {
        try
        {
            return SolveNatively(program, options);
        }
        catch (Exception failure) when (failure.GetBaseException() is DllNotFoundException or BadImageFormatException)
        {
            return new TripChoice(
                null, $"the native OR-Tools library for {RuntimeInformation.RuntimeIdentifier} is missing or cannot be loaded");
        }
    }

    private static TripChoice SolveNatively(TripProgram program, BatchOptions options)
    {
        var (model, taken) = Model(program);
        using var solver = new CpSolver { StringParameters = Parameters(options) };
        var status = solver.Solve(model);
        int[] Chosen() => [.. Enumerable.Range(0, taken.Length).Where(index => solver.BooleanValue(taken[index]))];

        var limit = solver.Response?.DeterministicTime < options.MaxWork && options.TimeLimit is not null ? "time" : "work";
        return status switch
        {
            CpSolverStatus.Optimal => new TripChoice(Chosen()),
            CpSolverStatus.Feasible => new TripChoice(Chosen(), $"the solver reached its {limit} limit"),
            CpSolverStatus.Unknown => new TripChoice(null, $"the solver reached its {limit} limit"),
            _ => new TripChoice(null, $"the solver ended with the status {status}"),
        };
    }

    private static (CpModel Model, BoolVar[] Taken) Model(TripProgram program)
    {
        var model = new CpModel();
        BoolVar[] taken = [.. program.Trips.Select(_ => model.NewBoolVar(""))];
        var trips = program.Trips.Zip(taken, (trip, isTaken) => (trip.Robot, trip.Tasks, IsTaken: (ILiteral)isTaken)).ToList();

        foreach (var ofRobot in trips.Where(trip => trip.Robot != Trip.DummyRobot).GroupBy(trip => trip.Robot, trip => trip.IsTaken))
        {
            model.AddAtMostOne(ofRobot);
        }

        var memberships = trips.SelectMany(trip => trip.Tasks, (trip, task) => (Task: task, trip.IsTaken));
        foreach (var withTask in memberships.GroupBy(member => member.Task, member => member.IsTaken))
        {
            model.AddExactlyOne(withTask);
        }

        var known = program.KnownChoice.ToHashSet();
        foreach (var (index, isTaken) in taken.Index())
        {
            model.AddHint(isTaken, known.Contains(index) ? 1 : 0);
        }

        var unit = Math.Max(FinestCostUnit, program.Trips.Sum(trip => Math.Abs(trip.Cost)) / LargestObjective);
        model.Minimize(LinearExpr.WeightedSum(taken, program.Trips.Select(trip => (long)Math.Round(trip.Cost / unit))));
        return (model, taken);
    }

    private static string Parameters(BatchOptions options) => string.Join(
        ' ',
        "num_workers:1",
        // Ctrl+C belongs to the host.
        "catch_sigint_signal:false",
        // The linear relaxation of a set partition is nearly exact, so the budget goes to it rather than to presolving.
        "linearization_level:2 add_lp_constraints_lazily:false cp_model_presolve:false cp_model_probing_level:0 symmetry_level:0",
        FormattableString.Invariant($"max_deterministic_time:{options.MaxWork}"),
        options.TimeLimit is { } limit ? FormattableString.Invariant($"max_time_in_seconds:{limit.TotalSeconds}") : "");
}
