using System.Buffers;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Unicode;

namespace Dispatch.Simulation;

/// <summary>The trace file format: one event a line.</summary>
public static class TraceJson
{
    private static readonly JsonWriterOptions Options = new() { Encoder = JavaScriptEncoder.Create(UnicodeRanges.All) };

    /// <summary>Times keep every digit, since a rounded departure could fall inside the blockage that it waited for.</summary>
    public static string Write(IEnumerable<TraceEvent> trace)
    {
        var bytes = new ArrayBufferWriter<byte>();
        using var json = new Utf8JsonWriter(bytes, Options);
        foreach (var entry in trace)
        {
            json.WriteStartObject();
            json.WriteNumber("t"u8, entry.Seconds);
            json.WriteString("robot"u8, entry.Robot);
            json.WriteString("event"u8, entry.Event);
            if (entry.Edge is not null)
            {
                json.WriteString("edge"u8, entry.Edge);
            }

            if (entry.Task is not null)
            {
                json.WriteString("task"u8, entry.Task);
            }

            if (entry.Node is not null)
            {
                json.WriteString("node"u8, entry.Node);
            }

            if (entry.BatteryPercent is { } percent)
            {
                json.WriteNumber("batteryPercent"u8, Math.Round(percent, 2));
            }

            json.WriteEndObject();
            json.Flush();
            json.Reset();
            bytes.Write("\n"u8);
        }

        return Encoding.UTF8.GetString(bytes.WrittenSpan);
    }
}
