using System.Reflection;
using Dispatch.Formats;
using Dispatch.Formats.Sites;
using Dispatch.Planning;
using Dispatch.Planning.Sites;
using Dispatch.Service.Limiting;
using Dispatch.Service.Requests;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Metadata;
using Microsoft.Extensions.DependencyInjection;

namespace Dispatch.Service.Sites;

/// <summary>A body that is a whole site, in the format of a site file. One with too many values is refused before it is parsed.</summary>
/// <param name="Warnings">Name the fields that were not used.</param>
internal sealed record SiteBody(Site Site, IReadOnlyList<string> Warnings) : IEndpointParameterMetadataProvider
{
    // Enough for the fields of a node, an edge or a zone, with its tags or its places in zones.
    private const long ValuesPerItem = 10;

    /// <summary>ASP.NET calls this for each handler's parameter of this type.</summary>
    public static ValueTask<SiteBody?> BindAsync(HttpContext context)
    {
        var limits = context.RequestServices.GetRequiredService<LimitSettings>();
        var content = limits.BodyOf(context);
        CheckValueCount(content, limits);
        var body = Malformed.ReadOrRefuse(() => JsonFields.Read(content, Read));
        return ValueTask.FromResult<SiteBody?>(body);
    }

    public static void PopulateMetadata(ParameterInfo parameter, EndpointBuilder builder) =>
        builder.Metadata.Add(new BodyDescription(typeof(Site), SampleHospital.Json));

    private static SiteBody Read(JsonFields fields) => new(SiteJson.Read(fields), SiteJson.DescribeUnusedFields(fields));

    private static void CheckValueCount(ReadOnlySpan<byte> content, LimitSettings limits)
    {
        var maxItems = (long)limits.SiteNodes + limits.SiteEdges + limits.SiteZones;
        var maxValues = Math.Max(ValueLimit.MaxValues, ValuesPerItem * maxItems);
        if (ValueLimit.CountInJson(content) > maxValues)
        {
            var settings = "Dispatch__Limits__SiteNodes, SiteEdges and SiteZones";
            throw new InvalidInputException("body", $"holds more than the limit of {maxValues} values, which grows with {settings}");
        }
    }
}
