namespace Dispatch.Testing;

public static class InstalledProgram
{
    // Debian keeps servers off an ordinary user's path.
    private const string ServerFolder = "/usr/sbin";

    /// <summary>The program's path. Skips the test if it is not installed.</summary>
    public static string Find(string name)
    {
        var folders = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator).Append(ServerFolder);
        var fileName = OperatingSystem.IsWindows() ? $"{name}.exe" : name;
        var path = folders.Select(folder => Path.Combine(folder, fileName)).FirstOrDefault(File.Exists);
        if (path is null)
        {
            Prerequisite.Missing($"{name} on the path");
        }

        return path;
    }

    /// <summary>Node's path. Skips the test if Node or this npm package is not installed.</summary>
    public static string FindNodeWith(string package)
    {
        if (!Directory.Exists(TestFiles.InRepository($"node_modules/{package}")))
        {
            Prerequisite.Missing($"the npm package {package}, from 'npm ci'");
        }

        return Find("node");
    }
}
