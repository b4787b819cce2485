namespace Dispatch.Testing;

public static class TestFiles
{
    private const string DataVariable = "DISPATCH_TEST_DATA";

    public static bool HasThirdParty => Directory.Exists(Environment.GetEnvironmentVariable(DataVariable));

    public static string InRepository(string path)
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "Dispatch.sln")))
        {
            folder = folder.Parent ?? throw new DirectoryNotFoundException("The tests run outside the repository.");
        }

        return Path.Combine(folder.FullName, path);
    }

    /// <summary>Other people's maps, instances and schemas, which the repository does not hold.</summary>
    public static string ThirdParty(string path)
    {
        var folder = Environment.GetEnvironmentVariable(DataVariable);
        if (!Directory.Exists(folder))
        {
            Prerequisite.Missing($"{DataVariable} to name the folder of third-party data");
        }

        return Path.Combine(folder, path);
    }
}
