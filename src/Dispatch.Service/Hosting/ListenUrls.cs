using System.Net;
using Dispatch.Planning;
using Microsoft.AspNetCore.Http;

namespace Dispatch.Service.Hosting;

internal static class ListenUrls
{
    /// <summary>Kestrel takes a host that it cannot read, such as a mistyped port, to mean every interface. This refuses it.</summary>
    public static string[] Check(string urls)
    {
        var each = urls.Split(';', StringSplitOptions.TrimEntries);
        InvalidInputException.ThrowIfAny(each.Where(url => !IsAddress(url)).Select(url => new InputFault(
            "--urls", $"'{url}' is not an address such as {DispatchService.DefaultUrl}, or http://0.0.0.0:5080 for every interface")));
        return each;
    }

    private static bool IsAddress(string url)
    {
        try
        {
            return BindingAddress.Parse(url) is { Scheme: "http" or "https", PathBase: "", Port: >= 0 and <= IPEndPoint.MaxPort } address
                && (address.IsUnixPipe || address.Host is "localhost" or "*" or "+"
                    || (IPAddress.TryParse(address.Host, out _) && !address.Host.Contains("]:")));
        }
        catch (FormatException)
        {
            return false;
        }
    }
}
