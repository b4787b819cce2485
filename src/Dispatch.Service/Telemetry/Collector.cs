using System.Globalization;
using Dispatch.Planning;
using Microsoft.Extensions.Configuration;
using OpenTelemetry.Exporter;

namespace Dispatch.Service.Telemetry;

/// <summary>Where and how one signal is exported, by OpenTelemetry's standard variables. A signal's own outranks the general one.</summary>
/// <remarks>The library reads a signal's own variables only if it exports every signal, also those that have no collector.</remarks>
internal sealed class Collector
{
    private const string GeneralPrefix = "OTEL_EXPORTER_OTLP_";
    private const string Grpc = "grpc";
    private const string Http = "http/protobuf";
    private const int UsualGrpcPort = 4317;
    private const int UsualHttpPort = 4318;

    private readonly IConfiguration configuration;
    private readonly string ownPrefix;
    private readonly List<string> warnings = [];
    private readonly Uri? ownAddress;

    /// <param name="signal"><c>traces</c> or <c>metrics</c>.</param>
    /// <exception cref="InvalidInputException">The general address is malformed.</exception>
    public Collector(IConfiguration configuration, string signal)
    {
        this.configuration = configuration;
        Signal = signal;
        ownPrefix = $"{GeneralPrefix}{signal.ToUpperInvariant()}_";
        ownAddress = ReadOwnAddress();
        var generalAddress = ReadGeneralAddress();
        if (Read($"OTEL_{signal.ToUpperInvariant()}_EXPORTER") != "none")
        {
            Address = ownAddress ?? generalAddress;
        }

        Protocol = ReadProtocol();
        WarnOfLikelyWrongProtocol();
    }

    public string Signal { get; }

    /// <summary>Null if the signal is not exported.</summary>
    public Uri? Address { get; }

    public string Protocol { get; }

    /// <summary>What is wrong with the variables, or is likely to be.</summary>
    public IReadOnlyList<string> Warnings => warnings;

    /// <summary>What to do if the collector speaks the other protocol.</summary>
    public string ProtocolRemedy => $"set {ProtocolVariable}={(Protocol == Grpc ? Http : Grpc)}";

    private string ProtocolVariable => Read($"{ownPrefix}PROTOCOL") is null ? $"{GeneralPrefix}PROTOCOL" : $"{ownPrefix}PROTOCOL";

    /// <param name="options">The library has filled them in from the general variables.</param>
    public void Configure(OtlpExporterOptions options)
    {
        options.Protocol = Protocol == Grpc ? OtlpExportProtocol.Grpc : OtlpExportProtocol.HttpProtobuf;
        options.Headers = Read($"{ownPrefix}HEADERS") ?? options.Headers;

        // Setting the address also stops the library from adding the signal's path to it.
        if (ownAddress is not null)
        {
            options.Endpoint = ownAddress;
        }

        if (int.TryParse(Read($"{ownPrefix}TIMEOUT"), CultureInfo.InvariantCulture, out var milliseconds) && milliseconds > 0)
        {
            options.TimeoutMilliseconds = milliseconds;
        }

        if (Enum.TryParse<OtlpExportCompression>(Read($"{ownPrefix}COMPRESSION"), ignoreCase: true, out var compression))
        {
            options.Compression = compression;
        }
    }

    private static Uri? ParseAddress(string text)
    {
        var isUrl = Uri.TryCreate(text, UriKind.Absolute, out var url);
        return isUrl && url!.Scheme is "http" or "https" ? url : null;
    }

    private string? Read(string variable) => string.IsNullOrWhiteSpace(configuration[variable]) ? null : configuration[variable]!.Trim();

    private Uri? ReadGeneralAddress()
    {
        const string variable = $"{GeneralPrefix}ENDPOINT";
        if (Read(variable) is not { } text)
        {
            return null;
        }

        return ParseAddress(text) ?? throw new InvalidInputException(variable, "must be an http or https URL");
    }

    private Uri? ReadOwnAddress()
    {
        if (Read($"{ownPrefix}ENDPOINT") is not { } text)
        {
            return null;
        }

        var address = ParseAddress(text);
        if (address is null)
        {
            warnings.Add($"{ownPrefix}ENDPOINT is ignored, since it is not an http or https URL");
        }

        return address;
    }

    private string ReadProtocol()
    {
        var text = Read(ProtocolVariable) ?? Grpc;
        if (text is Grpc or Http)
        {
            return text;
        }

        warnings.Add($"{ProtocolVariable} must be {Grpc} or {Http}, not {Printable.Quote(text)}, so {Grpc} is used");
        return Grpc;
    }

    private void WarnOfLikelyWrongProtocol()
    {
        if (Address is null)
        {
            return;
        }

        var looksLikeHttp = Address.Port == UsualHttpPort || Address.AbsolutePath.EndsWith($"/v1/{Signal}", StringComparison.Ordinal);
        var looksLikeGrpc = Address.Port == UsualGrpcPort;
        var isLikelyWrong = Protocol == Grpc ? looksLikeHttp : looksLikeGrpc;
        if (isLikelyWrong)
        {
            warnings.Add($"The collector at {Address.Authority} is unlikely to take {Protocol}, going by its address: {ProtocolRemedy}");
        }
    }
}
