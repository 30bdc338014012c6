<config xmlns="urn:ietf:params:xml:ns:netconf:base:1.0">
  <nacm xmlns="urn:ietf:params:xml:ns:yang:ietf-netconf-acm">
    <groups>
      <group>
        <name>guests</name>
        <user-name>guest</user-name>
      </group>
    </groups>
    <rule-list>
      <name>guests</name>
      <group>guests</group>
      <rule>
        <name>no-locks</name>
        <module-name>ietf-netconf-partial-lock</module-name>
        <rpc-name>partial-lock</rpc-name>
        <access-operations>exec</access-operations>
        <action>deny</action>
      </rule>
    </rule-list>
  </nacm>
</config>
