using Dispatch.Formats;
using Dispatch.Formats.Sites;
using Dispatch.Planning.Sites;
using Dispatch.Service.Requests;

namespace Dispatch.Service.Sites;

/// <summary>A body that is a whole site, in the format of a site file.</summary>
internal sealed record SiteRequest(Site Site) : IRequest<SiteRequest>
{
    public static Type Schema => typeof(Site);

    public static string Example => SampleHospital.Json;

    public static SiteRequest Read(JsonFields fields) => new(SiteJson.Read(fields));
}
