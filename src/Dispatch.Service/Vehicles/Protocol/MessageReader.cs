using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using System.Text.RegularExpressions;
using Dispatch.Fleet.Rows;
using Dispatch.Planning;

namespace Dispatch.Service.Vehicles.Protocol;

/// <summary>Reads and checks a vehicle's message. Whatever is wrong with one is thrown as a <see cref="JsonException"/>.</summary>
internal static partial class MessageReader
{
    private const int MaxBytes = 1024 * 1024;

    /// <param name="sender">The vehicle on whose topic the message came.</param>
    public static ConnectionMessage ReadConnection(ReadOnlySpan<byte> payload, VehicleName sender) =>
        Checked(Read(payload, ProtocolJson.Default.ConnectionMessage), sender);

    /// <param name="sender">The vehicle on whose topic the message came.</param>
    public static StateMessage ReadState(ReadOnlySpan<byte> payload, VehicleName sender)
    {
        StateMessage? state;
        try
        {
            state = ReadWholeState(payload);
        }
        catch (JsonException) when (payload.Length <= MaxBytes)
        {
            state = StateRepair.TryRead(payload);
            if (state is null)
            {
                throw;
            }
        }

        return Checked(state, sender);
    }

    private static StateMessage ReadWholeState(ReadOnlySpan<byte> payload)
    {
        var state = Read(payload, ProtocolJson.Default.StateMessage);

        // A number such as 1e999 is read as infinity.
        if (state.AgvPosition is { } position && !(double.IsFinite(position.X) && double.IsFinite(position.Y)))
        {
            throw new JsonException("Its position must be finite numbers.");
        }

        return state;
    }

    private static T Read<T>(ReadOnlySpan<byte> payload, JsonTypeInfo<T> type)
    {
        if (payload.Length > MaxBytes || JsonSerializer.Deserialize(payload, type) is not { } message)
        {
            throw new JsonException($"It must be a JSON object of at most {MaxBytes} bytes.");
        }

        return message;
    }

    private static T Checked<T>(T message, VehicleName sender)
        where T : IncomingMessage
    {
        if (!SupportedVersion().IsMatch(message.Version))
        {
            throw new JsonException($"Its version must be 2.x, not {Printable.Quote(message.Version)}.");
        }

        if (new VehicleName(message.Manufacturer, message.SerialNumber) != sender)
        {
            throw new JsonException("Its manufacturer and serialNumber must be those in its topic.");
        }

        return message;
    }

    /// <summary>Matches 2.MINOR and 2.MINOR.PATCH.</summary>
    [GeneratedRegex(@"\A2(\.[0-9]{1,3}){1,2}\z")]
    private static partial Regex SupportedVersion();
}
