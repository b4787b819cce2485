namespace Dispatch.Service.Sites;

/// <summary>The site that the demo runs on and that the API's examples refer to.</summary>
public static class SampleHospital
{
    public static string Json
    {
        get
        {
            using var reader = new StreamReader(typeof(SampleHospital).Assembly.GetManifestResourceStream("hospital.json")!);
            return reader.ReadToEnd();
        }
    }
}
