using System.Runtime.InteropServices;
using Google.OrTools.Sat;

namespace Dispatch.Solver;

/// <summary>Finds out whether OR-Tools' native library runs on this machine.</summary>
internal static class NativeSolver
{
    private static readonly string[] SupportedRuntimes = ["linux-x64", "linux-arm64", "osx-x64", "osx-arm64", "win-x64"];
    private static readonly Lazy<string?> Fault = new(TryToLoad);

    /// <summary>Why the library cannot be used, and what to do about it; null if it can. The first call loads it.</summary>
    public static string? LoadFault => Fault.Value;

    private static string? TryToLoad()
    {
        try
        {
            SolveEmptyModel();
            return null;
        }
        catch (Exception failure) when (IsLoadFailure(failure.GetBaseException()))
        {
            return $"the native OR-Tools library for {RuntimeInformation.RuntimeIdentifier} is missing or cannot be loaded; {Remedy()}";
        }
    }

    private static void SolveEmptyModel()
    {
        using var solver = new CpSolver { StringParameters = "num_workers:1 catch_sigint_signal:false" };
        solver.Solve(new CpModel());
    }

    private static bool IsLoadFailure(Exception failure) =>
        failure is DllNotFoundException or BadImageFormatException or EntryPointNotFoundException or FileLoadException;

    private static string Remedy()
    {
        var isX64 = RuntimeInformation.ProcessArchitecture == Architecture.X64;
        if (OperatingSystem.IsWindows() && isX64)
        {
            return "install Microsoft's Visual C++ Redistributable for x64, and use a build of Dispatch that was made for win-x64";
        }

        return $"use another policy, or a build of Dispatch that was made for this machine ({string.Join(", ", SupportedRuntimes)} only)";
    }
}
