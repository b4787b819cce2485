using System.Diagnostics.CodeAnalysis;

namespace Dispatch.Testing;

public static class Prerequisite
{
    /// <summary>Skips the test on a developer's machine, and fails it in CI, where nothing may go untested.</summary>
    [DoesNotReturn]
    public static void Missing(string what)
    {
        if (Environment.GetEnvironmentVariable("CI") is "true" or "1")
        {
            Assert.Fail($"CI needs {what}.");
        }

        Assert.Skip($"Needs {what}.");
    }

    /// <param name="loadFault">Why OR-Tools does not run on this machine; null if it does.</param>
    public static void RequireSolver(string loadFault)
    {
        if (loadFault is not null)
        {
            Missing($"the batch policy's solver, but {loadFault}");
        }
    }
}
