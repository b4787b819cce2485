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
}
