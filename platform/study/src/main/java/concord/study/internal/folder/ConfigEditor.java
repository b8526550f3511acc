package concord.study.internal.folder;

import concord.common.internal.io.Disk;
import concord.common.internal.message.RefusedException;
import concord.common.internal.text.UserText;
import concord.common.internal.toml.TomlText;
import concord.study.internal.config.Approval;
import concord.study.internal.config.StudyConfig;
import concord.study.internal.event.Privilege;
import concord.study.internal.state.Authority;
import java.io.IOException;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.Optional;

/** Changes study.toml for a user who has no editor, and enters each change in the ledger. */
public record ConfigEditor(StudyFolder study) {

  public void setTitleAndZone(String title, ZoneId zone) throws IOException {
    study.require(Privilege.GOVERN);
    UserText.check(title, "A title");
    String titled = new TomlText(study.config().text()).withKey("title", title.strip());
    write(new TomlText(titled).withKey("timezone", zone.getId()));
  }

  public void setBackup(Path folder) throws IOException {
    study.require(Privilege.GOVERN);
    write(new TomlText(study.config().text()).withKey("backup", folder.toString()));
  }

  /** From then on only accounts can open the study, so there must be one. */
  public void setApproval(Approval approval, Optional<String> reason) throws IOException {
    study.require(Privilege.GOVERN);
    reason.ifPresent(text -> UserText.check(text, "A reason"));
    UserText.check(approval.number(), "The approval's number");
    UserText.check(approval.protocolVersion(), "The protocol's version");
    approval.consentForms().forEach(form -> UserText.check(form, "A consent form's name"));
    Authority authority = study.state().authority();
    if (authority.accounts().isEmpty()) {
      throw new RefusedException(
          "A study with an approval can be opened only with an account. Add the investigator's account first.");
    }
    if (authority.approval().isPresent() && reason.isEmpty()) {
      throw new RefusedException("A change of the approval needs a reason, for the audit trail.");
    }
    replace(new TomlText(study.config().text()).withTable("irb", approval.toml()), reason);
  }

  /** For any change but one of the approval. It is refused while such a one waits to be entered. */
  public void write(String text) throws IOException {
    if (!study.config().approval().equals(study.state().authority().approval())) {
      study.enterConfiguration(Optional.empty());
    }
    replace(text, Optional.empty());
  }

  private void replace(String text, Optional<String> reason) throws IOException {
    StudyConfig.parse(study.folder(), text);
    Disk.replace(study.folder().resolve(StudyConfig.FILE_NAME), text);
    study.reread().enterConfiguration(reason);
  }
}
