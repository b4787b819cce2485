using System.Buffers;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Unicode;

namespace Dispatch.Simulation;

/// <summary>The trace file format, which has one JSON object a line for each event of a run.</summary>
public static class TraceJson
{
    private const int BatteryDecimals = 2;

    private static readonly JsonWriterOptions Options = new() { Encoder = JavaScriptEncoder.Create(UnicodeRanges.All) };

    /// <summary>Times keep every digit, since a rounded departure could fall inside the blockage that it waited for.</summary>
    public static string Write(IEnumerable<TraceEvent> trace)
    {
        var bytes = new ArrayBufferWriter<byte>();
        using var json = new Utf8JsonWriter(bytes, Options);
        foreach (var entry in trace)
        {
            WriteEvent(json, entry);
            json.Flush();
            bytes.Write("\n"u8);

            // The writer refuses a second top-level object unless it is reset.
            json.Reset();
        }

        return Encoding.UTF8.GetString(bytes.WrittenSpan);
    }

    private static void WriteEvent(Utf8JsonWriter json, TraceEvent entry)
    {
        json.WriteStartObject();
        json.WriteNumber("t"u8, entry.Seconds);
        json.WriteString("robot"u8, entry.Robot);
        json.WriteString("event"u8, entry.Event);
        WriteUnlessNull(json, "edge"u8, entry.Edge);
        WriteUnlessNull(json, "task"u8, entry.Task);
        WriteUnlessNull(json, "node"u8, entry.Node);
        if (entry.BatteryPercent is { } percent)
        {
            json.WriteNumber("batteryPercent"u8, Math.Round(percent, BatteryDecimals));
        }

        json.WriteEndObject();
    }

    private static void WriteUnlessNull(Utf8JsonWriter json, ReadOnlySpan<byte> name, string? value)
    {
        if (value is not null)
        {
            json.WriteString(name, value);
        }
    }
}
