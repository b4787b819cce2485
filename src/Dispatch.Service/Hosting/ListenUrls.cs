using System.Net;
using Dispatch.Planning;
using Microsoft.AspNetCore.Http;

namespace Dispatch.Service.Hosting;

/// <summary>Checks the addresses that the service is told to listen on.</summary>
/// <remarks>Kestrel takes a host that it cannot read, as with a mistyped port, to mean every interface. That must be refused.</remarks>
internal static class ListenUrls
{
    public const string Default = "http://127.0.0.1:5080";

    /// <param name="urls">Addresses with semicolons between them.</param>
    /// <exception cref="InvalidInputException">Names every address that is malformed.</exception>
    public static string[] Check(string urls)
    {
        var addresses = urls.Split(';', StringSplitOptions.TrimEntries);
        var malformed = addresses.Where(url => !IsAddress(url));
        InvalidInputException.ThrowIfAny(malformed.Select(FaultOf));
        return addresses;
    }

    private static InputFault FaultOf(string url) =>
        new("--urls", $"'{url}' is not an address such as {Default}, or http://0.0.0.0:5080 for every interface");

    private static bool IsAddress(string url)
    {
        BindingAddress address;
        try
        {
            address = BindingAddress.Parse(url);
        }
        catch (FormatException)
        {
            return false;
        }

        var isHttp = address.Scheme is "http" or "https";
        var hasNoPath = address.PathBase.Length == 0;
        var hasValidPort = address.Port is >= IPEndPoint.MinPort and <= IPEndPoint.MaxPort;
        return isHttp && hasNoPath && hasValidPort && HasReadableHost(address);
    }

    private static bool HasReadableHost(BindingAddress address)
    {
        if (address.IsUnixPipe || address.Host is "localhost" or "*" or "+")
        {
            return true;
        }

        // A port that could not be read stays in the host, and the parser of IPv6 addresses would pass over it.
        var endsWithBadPort = address.Host.Contains("]:", StringComparison.Ordinal);
        return !endsWithBadPort && IPAddress.TryParse(address.Host, out _);
    }
}
