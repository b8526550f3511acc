Third-party notices

Concord ships the libraries below unchanged, in lib/ and inside plugins/concord-fhir-export.jar.
Each is under its own licence, which is named here as its publisher names it. The licence and notice
files that the libraries carry are copied to licenses/. concord.cdx.json has the same list in
CycloneDX, with checksums.
<#list dependencyMap as entry>
<#assign library = entry.getKey()/>

${library.groupId}:${library.artifactId}:${library.version}
<#if library.url??>
  ${library.url}
</#if>
<#list library.licenses as licence>
  Licence: ${licence.name}<#if licence.url??>, ${licence.url}</#if>
</#list>
</#list>
