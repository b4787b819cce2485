using System.Collections.Concurrent;
using System.Diagnostics;

namespace Dispatch.EndToEnd.Tests.Vehicles;

/// <summary>The sample's vehicle, which is the npm package vda-5050-lib's, as a process.</summary>
internal sealed class VirtualVehicle : IDisposable
{
    private readonly ConcurrentQueue<string> lines = new();
    private readonly Process process;

    public VirtualVehicle(string serialNumber, params string[] arguments)
    {
        string[] all = [TestFiles.InRepository("samples/virtual-vehicle/vehicle.js"), "--serial-number", serialNumber, .. arguments];
        process = Process.Start(new ProcessStartInfo(RequireNode(), all)
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        });
        process.OutputDataReceived += (_, line) => lines.Enqueue(line.Data ?? "");
        process.ErrorDataReceived += (_, line) => lines.Enqueue(line.Data ?? "");
        process.BeginOutputReadLine();
        process.BeginErrorReadLine();
    }

    /// <summary>What it has really done, such as "pick t1 at pharmacy".</summary>
    public IEnumerable<string> Lines => lines;

    public static string RequireNode() => InstalledProgram.FindNodeWith("vda-5050-lib");

    public void Tell(string command) => process.StandardInput.WriteLine(command);

    /// <summary>As a power cut.</summary>
    public void Kill() => process.Kill();

    public void Dispose()
    {
        process.Kill();
        process.WaitForExit();
        process.Dispose();
    }
}
