using System.Diagnostics;

namespace Dispatch.Service.Tests.Storage;

/// <summary>A file system of a few megabytes in memory, which a test can really fill.</summary>
internal sealed class SmallDisk : IAsyncDisposable
{
    private SmallDisk()
    {
    }

    public string Folder { get; } = Directory.CreateTempSubdirectory("dispatch-disk-").FullName;

    private string Ballast => Path.Combine(Folder, "ballast");

    public static async Task<SmallDisk> MountAsync()
    {
        const string Needs = "Needs the right to mount a tmpfs, which root has on Linux.";
        Assert.SkipUnless(OperatingSystem.IsLinux() && Environment.IsPrivilegedProcess, Needs);
        var disk = new SmallDisk();
        if (!await SucceedsAsync("mount", "-t", "tmpfs", "-o", "size=32m", "tmpfs", disk.Folder))
        {
            Directory.Delete(disk.Folder);
            Assert.Skip(Needs);
        }

        return disk;
    }

    public void Fill()
    {
        var block = new byte[4096];
        using var ballast = new FileStream(Ballast, FileMode.Create, FileAccess.Write, FileShare.None, bufferSize: 0);
        while (Record.Exception(() => ballast.Write(block)) is null)
        {
        }
    }

    public void Free() => File.Delete(Ballast);

    public async ValueTask DisposeAsync()
    {
        await SucceedsAsync("umount", "--lazy", Folder);
        Directory.Delete(Folder);
    }

    private static async Task<bool> SucceedsAsync(string program, params string[] arguments)
    {
        using var process = Process.Start(program, arguments);
        await process.WaitForExitAsync();
        return process.ExitCode == 0;
    }
}
