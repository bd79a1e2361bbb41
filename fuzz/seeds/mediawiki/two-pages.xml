<mediawiki xmlns="http://www.mediawiki.org/xml/export-0.11/" version="0.11" xml:lang="en">
  <siteinfo>
    <sitename>Example</sitename>
  </siteinfo>
  <page>
    <title>Caf&#233; &amp; bar</title>
    <id>1</id>
    <revision>
      <id>10</id>
      <timestamp>2001-01-21T02:12:21Z</timestamp>
      <contributor><username>Ann</username><id>99</id></contributor>
      <text bytes="20" xml:space="preserve">A &lt;b&gt;café&lt;/b&gt;.
Two</text>
    </revision>
    <revision>
      <id>11</id>
      <text deleted="deleted" />
    </revision>
  </page>
  <page>
    <title>Talk:B</title>
    <revision><id>12</id><text><![CDATA[1 < 2]]></text></revision>
  </page>
</mediawiki>
